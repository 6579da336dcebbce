"use client";

import { ChevronDown } from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { ModelSearch } from "@/features/models/model-picker";
import { useModels } from "@/features/models/models-provider";
import { Button } from "@/ui/button";
import { Choice } from "@/ui/choice";
import { Row, Rows } from "@/ui/section";
import { applyTheme, type Theme } from "@/ui/theme";
import { THEMES, useTheme } from "@/ui/use-theme";

export function Preferences({ theme }: { theme: Theme }) {
  const { enterSends, suggestsFollowUps, prefer } = useViewer();
  const { chosen, choose } = useModels();
  return (
    <Rows>
      <Row name="Theme" text="For this browser.">
        <Choice label="Theme" value={useTheme(theme)} options={THEMES} onChange={applyTheme} />
      </Row>
      <Row name="Default model" text="Picking one in a chat changes this too.">
        <ModelSearch
          value={chosen}
          onChoose={choose}
          trigger={
            <Button size="small" aria-label="Default model" className="max-w-full">
              <span className="truncate">{chosen?.name ?? "Pick a model"}</span>
              <ChevronDown size={14} />
            </Button>
          }
        />
      </Row>
      <Row name="Enter key" text="Ctrl+Enter and ⌘+Enter always send.">
        <Choice
          label="Enter key"
          value={enterSends ? "send" : "line"}
          options={[
            { value: "send", label: "Sends" },
            { value: "line", label: "New line" },
          ]}
          onChange={(value) => prefer({ enterSends: value === "send" })}
        />
      </Row>
      <Row name="Follow-up suggestions" text="They take one more model call for each reply.">
        <Choice
          label="Follow-up suggestions"
          value={suggestsFollowUps ? "on" : "off"}
          options={[
            { value: "on", label: "On" },
            { value: "off", label: "Off" },
          ]}
          onChange={(value) => prefer({ suggestsFollowUps: value === "on" })}
        />
      </Row>
    </Rows>
  );
}
