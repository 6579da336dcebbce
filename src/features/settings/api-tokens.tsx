"use client";

import { Plus } from "lucide-react";
import { useState } from "react";
import { createTokenAction, revokeTokenAction } from "@/features/accounts/actions";
import type { TokenSummary } from "@/features/accounts/api-tokens";
import { useViewer } from "@/features/accounts/viewer-provider";
import { unwrap } from "@/platform/api-client";
import { dayIn } from "@/platform/time-zone";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { CopyButton } from "@/ui/copy-button";
import { Dialog } from "@/ui/dialog";
import { FIELD, Field } from "@/ui/field";
import { RequestForm, textIn } from "@/ui/request-form";
import { Empty, Row, Rows } from "@/ui/section";
import { useRoute } from "@/ui/use-route";

export function ApiTokens({ initial }: { initial: TokenSummary[] }) {
  const [{ tokens }, refresh] = useRoute("/api/tokens", { tokens: initial });
  const [{ isOpen, token }, setDialog] = useState<{ isOpen: boolean; token?: string }>({
    isOpen: false,
  });
  const { timeZone } = useViewer();

  async function create(form: FormData): Promise<void> {
    const { token } = await unwrap(createTokenAction({ name: textIn(form, "name") }));
    setDialog({ isOpen: true, token });
    await refresh();
  }

  return (
    <>
      {tokens.length === 0 ? (
        <Empty>None yet. With one, a program can use Parley as you.</Empty>
      ) : (
        <Rows>
          {tokens.map(({ id, name, ending, usedAt }) => (
            <Row
              key={id}
              name={name}
              text={`Ends in ${ending} · ${usedAt ? `last used on ${dayIn(timeZone, usedAt)}` : "never used"}`}
            >
              <ConfirmDialog
                trigger={
                  <Button size="small" aria-label={`Revoke the token ${name}`}>
                    Revoke
                  </Button>
                }
                title="Revoke this token?"
                action="Revoke token"
                request={() => unwrap(revokeTokenAction({ id })).then(refresh)}
              >
                Programs that use it will be refused from now on.
              </ConfirmDialog>
            </Row>
          ))}
        </Rows>
      )}
      <Button onClick={() => setDialog({ isOpen: true })}>
        <Plus size={16} />
        New token
      </Button>
      <Dialog
        open={isOpen}
        title="New API token"
        onClose={() => setDialog({ isOpen: false, token })}
      >
        {token ? (
          <div className="space-y-3 text-sm">
            <p role="status" className="text-muted leading-relaxed">
              Copy it now: it is not shown again. Send it as a bearer token.
            </p>
            <div className="flex items-center justify-between gap-2 rounded-xl bg-quiet py-1.5 ps-3 pe-1.5">
              <code className="wrap-anywhere select-all text-xs">{token}</code>
              <CopyButton text={token} label="Copy the token" />
            </div>
          </div>
        ) : (
          <RequestForm action="Create token" request={create}>
            <Field name="Name" hint="What will use it.">
              <input name="name" required maxLength={60} autoComplete="off" className={FIELD} />
            </Field>
          </RequestForm>
        )}
      </Dialog>
    </>
  );
}
