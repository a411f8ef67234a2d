"use client";

import { useRouter } from "next/navigation";
import type { ReactElement, ReactNode } from "react";
import { useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Notice } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { Circle, Rule } from "@/lib/agency/second-factor/schema";

const CIRCLES: Record<Circle, string> = { nobody: "Nobody", admins: "Admins and owners", everyone: "Everyone" };

type ChoiceProps = { label: string; hint: ReactNode; circle: Circle; route: string };

/** A choice stops people at once, and an arrow key makes one, so it waits for the button. */
function CircleChoice({ label, hint, circle, route }: ChoiceProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [chosen, setChosen] = useState<string>(circle);
  async function save(): Promise<void> {
    await callApi("PUT", route, { requiredOf: chosen });
    toast.success("Saved.");
    router.refresh();
  }
  return (
    <Form pending={action.pending} onSubmit={() => action.run(save)}>
      <SelectField
        label={label}
        hint={hint}
        error={action.error?.message}
        className="max-w-md"
        value={chosen}
        onChange={({ target }) => {
          action.reset();
          setChosen(target.value);
        }}
      >
        {Object.entries(CIRCLES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </SelectField>
      {chosen !== circle && (
        <Button type="submit" variant="primary" className="justify-self-start" pending={action.pending}>
          Apply
        </Button>
      )}
    </Form>
  );
}

export function RuleSection({ requiredOf, operatorRequiresOf, people, peopleWithIt }: Rule): ReactElement {
  const { isRoot } = useSite().tenant;
  return (
    <Section
      title="Two-step verification"
      description="Anyone can turn it on in Settings → Security. Those who must have it are asked to set it up before they can go on, even if they are signed in now."
    >
      <Card className="grid grid-cols-1 gap-5 p-4 sm:p-5">
        <CircleChoice
          label="Required of"
          circle={requiredOf}
          route="/api/admin/second-factor"
          hint={`It is on for ${peopleWithIt.toLocaleString("en")} of ${count(people, "account")}. In People, you can reset it for someone who is locked out.`}
        />
        {isRoot && (
          <CircleChoice
            label="At every agency, required of"
            circle={operatorRequiresOf}
            route="/api/operator/second-factor"
            hint="An agency can ask for more than this, but not for less."
          />
        )}
        {!isRoot && operatorRequiresOf !== "nobody" && (
          <Notice tone="neutral">
            The operator requires it of {CIRCLES[operatorRequiresOf].toLowerCase()}, whatever you choose here.
          </Notice>
        )}
      </Card>
    </Section>
  );
}
