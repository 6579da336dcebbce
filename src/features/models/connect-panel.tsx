import { Plug } from "lucide-react";
import { CopyButton } from "@/ui/copy-button";
import { InlineCode } from "@/ui/inline-code";

const WAYS = [
  { name: "OpenAI", line: "OPENAI_API_KEY=sk-..." },
  { name: "Anthropic", line: "ANTHROPIC_API_KEY=sk-ant-..." },
  { name: "Ollama and others", line: "OPENAI_BASE_URL=http://localhost:11434/v1" },
];

/** Shown until a provider is configured. */
export function ConnectPanel({ isAdmin }: { isAdmin: boolean }) {
  return (
    <section className="card p-4 text-sm">
      <h2 className="flex items-center gap-2 font-semibold">
        <Plug size={16} className="text-accent" />
        Connect a model
      </h2>
      <p className="mt-1.5 text-muted leading-relaxed">
        For now a small offline helper answers. It follows rules and is not an AI.{" "}
        {isAdmin ? (
          <>
            Put one of these lines in <InlineCode>.env</InlineCode> and start Parley again.
          </>
        ) : (
          "Ask your admin to connect a model."
        )}
      </p>
      {isAdmin && (
        <dl className="mt-3 grid items-center gap-x-4 gap-y-1.5 sm:grid-cols-[auto_1fr]">
          {WAYS.map(({ name, line }) => (
            <div key={name} className="contents">
              <dt className="text-muted text-xs sm:text-sm">{name}</dt>
              <dd className="flex items-center justify-between rounded-lg bg-quiet ps-3">
                <code className="wrap-anywhere py-1.5 text-xs">
                  {line.split("=")[0]}=<wbr />
                  {line.split("=")[1]}
                </code>
                <CopyButton text={line} label={`Copy the line for ${name}`} />
              </dd>
            </div>
          ))}
        </dl>
      )}
    </section>
  );
}
