import { all, create } from "./dom.ts";

const CONFIRMATION_MS = 1500;

export function addCopyButton(block: HTMLElement): void {
  const pre = block.querySelector("pre");
  if (!pre) return;
  const button = create("button", { className: "copy-button", ariaLive: "polite" }, "Copy");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(pre.textContent);
      button.textContent = "Copied";
    } catch {
      // A page served without HTTPS has no clipboard.
      getSelection()?.selectAllChildren(pre);
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_MS);
  };
  button.addEventListener("click", () => void copy());
  block.append(button);
}

/** Without a script, the languages of a `[codeblocks]` stand below one another. */
export function setUpTabs(holder: HTMLElement): void {
  const panels = all(":scope > .tab", holder);
  if (panels.length < 2) return;
  const tabs = panels.map((panel, index) => {
    const label = panel.querySelector(".tab-label");
    const name = label?.textContent ?? "";
    label?.remove();
    Object.assign(panel, { role: "tabpanel", ariaLabel: name });
    const onkeydown = ({ key }: KeyboardEvent): void => {
      const step = { ArrowRight: 1, ArrowLeft: panels.length - 1 }[key];
      if (step) choose((index + step) % panels.length)?.focus();
    };
    return create("button", { role: "tab", onclick: () => choose(index), onkeydown }, name);
  });

  function choose(chosen: number): HTMLElement | undefined {
    tabs.forEach((tab, index) =>
      Object.assign(tab, {
        ariaSelected: String(index === chosen),
        tabIndex: index === chosen ? 0 : -1,
      }),
    );
    panels.forEach((panel, index) => (panel.hidden = index !== chosen));
    return tabs[chosen];
  }

  holder.prepend(create("div", { role: "tablist" }, ...tabs));
  choose(0);
}
