import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
    )
    .find(existsSync);
if (!executablePath)
  throw new Error("These tests need Chromium on the PATH, or its path in CHROMIUM.");

export const launchBrowser = () =>
  chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
