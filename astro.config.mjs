import { defineConfig } from "astro/config";
import gdscribe from "./lib/index.js";

export default defineConfig({
  integrations: [gdscribe({ path: "content", strict: true })],
  // src/ holds gdscribe itself, not an Astro site.
  srcDir: "./.astro/src",
  build: { format: "preserve" },
  devToolbar: { enabled: false },
});
