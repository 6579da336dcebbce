import "server-only";
import { Download } from "lucide-react";
import { cookies } from "next/headers";
import { readTokens } from "@/features/accounts/api-tokens";
import { requirePageUser } from "@/features/accounts/session";
import { listShares } from "@/features/chats/sharing/shares";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { ImportZone } from "@/features/transfer/import-zone";
import { listLatestImports } from "@/features/transfer/imports";
import { buttonClass } from "@/ui/button";
import { THEME_COOKIE } from "@/ui/cookies";
import { Row, Rows, Section } from "@/ui/section";
import { toTheme } from "@/ui/theme";
import { AllowedTools } from "./allowed-tools";
import { ApiTokens } from "./api-tokens";
import { Deletions } from "./deletions";
import { InstructionsForm } from "./instructions-form";
import { Preferences } from "./preferences";
import { SharedLinks } from "./shared-links";

export async function SettingsPage() {
  const user = await requirePageUser();
  const [shares, imports, tokens, jar] = await Promise.all([
    listShares(user),
    listLatestImports(user),
    readTokens(user),
    cookies(),
  ]);
  return (
    <PlainPage title="Settings">
      <Section title="General">
        <Preferences theme={toTheme(jar.get(THEME_COOKIE)?.value)} />
      </Section>
      <Section title="Custom instructions">
        <InstructionsForm initial={user.instructions} />
      </Section>
      {user.allowedTools.length > 0 && (
        <Section title="Tools that you always allow">
          <AllowedTools names={user.allowedTools} />
        </Section>
      )}
      <Section id="data" title="Import and export">
        <ImportZone initial={imports} />
        <Rows>
          <Row
            name="Export everything"
            text="A zip of every chat with all its branches, which any Parley can import."
          >
            <a href="/api/export" download className={buttonClass({ size: "small" })}>
              <Download size={14} />
              Export
            </a>
          </Row>
        </Rows>
      </Section>
      <Section title="Shared links">
        <SharedLinks initial={shares} />
      </Section>
      <Section title="API tokens">
        <ApiTokens initial={tokens} />
      </Section>
      <Section title="Delete">
        <Deletions />
      </Section>
    </PlainPage>
  );
}
