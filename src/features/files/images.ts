import "server-only";
import { unusable } from "@/platform/errors";

/** The longest side that every provider takes, however many images a prompt has. */
const MAX_SIDE = 2000;
/** In base64, this is just within the smallest limit of a provider. */
const MAX_BYTES = 3.5 * 2 ** 20;
const MAX_PIXELS = 120_000_000;

/** By its first bytes. An image that Parley cannot read is refused by name. */
export function isImage(bytes: Buffer): boolean {
  const start = bytes.toString("latin1", 0, 16);
  const brand = /^.{4}ftyp(hei|hev|mif1|msf1|avi[fs])/s.exec(start)?.[1];
  if (brand)
    throw unusable(
      `This is ${brand.startsWith("avi") ? "an AVIF image" : "a HEIC photo"}. Convert it to JPEG or PNG first.`,
    );
  return /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s.test(start);
}

// It is loaded on first use, being large, and works on threads of its own.
async function open(bytes: Buffer) {
  const { default: sharp } = await import("sharp");
  sharp.cache(false);
  return sharp(bytes, { autoOrient: true, limitInputPixels: MAX_PIXELS, failOn: "truncated" });
}

/** Upright, scaled down, and without any metadata, as a PNG or a JPEG. Of an animation, its first frame. */
export async function prepareImage(given: Buffer): Promise<{ bytes: Buffer; mediaType: string }> {
  try {
    const image = (await open(given)).resize(MAX_SIDE, MAX_SIDE, {
      fit: "inside",
      withoutEnlargement: true,
    });
    const png =
      (await image.metadata()).format !== "jpeg" && (await image.clone().png().toBuffer());
    if (png && png.length <= MAX_BYTES) return { bytes: png, mediaType: "image/png" };
    const jpeg = await image.flatten({ background: "white" }).jpeg({ quality: 85 }).toBuffer();
    return { bytes: jpeg, mediaType: "image/jpeg" };
  } catch (error) {
    throw unusable(
      /pixel limit/.test(String(error))
        ? "An image may have at most 120 megapixels."
        : "This image is damaged or incomplete.",
    );
  }
}

/** Whether `prepareImage` could have made this. */
export async function isPrepared(bytes: Buffer, mediaType: string): Promise<boolean> {
  try {
    if (!isImage(bytes)) return false;
    const image = await open(bytes);
    const { format, width, height, exif, xmp } = await image.metadata();
    const fits = Math.max(width, height) <= MAX_SIDE && bytes.length <= MAX_BYTES;
    return mediaType === `image/${format}` && fits && !exif && !xmp && Boolean(await image.stats());
  } catch {
    return false;
  }
}
