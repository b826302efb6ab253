/** The theme components that a configuration may replace. */
export const COMPONENT_NAMES = [
  "Head",
  "Header",
  "Sidebar",
  "Footer",
  "ClassPage",
  "Member",
  "GuidePage",
] as const;
