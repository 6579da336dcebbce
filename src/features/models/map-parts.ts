/** Like a `TransformStream`, which would cost twice as much for each part. */
export function mapParts<Part>(
  source: ReadableStream<Part>,
  map: (part: Part) => Part[],
): ReadableStream<Part> {
  const reader = source.getReader();
  return new ReadableStream(
    {
      async pull(controller) {
        for (;;) {
          const { done, value } = await reader.read();
          if (done) return controller.close();
          const parts = map(value);
          for (const part of parts) controller.enqueue(part);
          if (parts.length > 0) return;
        }
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}
