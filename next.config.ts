import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // Tenants' images are served by our own route, which knows the host; the optimiser's cache does not.
  images: { unoptimized: true },
  // `npm run typecheck` does this, so that a first start is not slowed by it.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: [
    "undici",
    "pino",
    "@embedpdf/pdfium",
    "tesseract.js-core",
    "@tesseract.js-data/eng",
    "heic-decode",
    "pg-boss",
    "ioredis",
    "nodemailer",
    "@aws-sdk/client-kms",
    "@node-rs/bcrypt",
  ],
  // Vercel deploys only the files that the build has traced. These are opened by path, which tracing cannot follow.
  outputFileTracingIncludes: {
    "/{api,v1}/**": [
      "./node_modules/@expo-google-fonts/arimo/{package.json,400Regular/*.ttf,700Bold/*.ttf}",
      "./node_modules/@embedpdf/pdfium/dist/pdfium.wasm",
      "./node_modules/tesseract.js-core/tesseract-core-simd-lstm.wasm",
      "./node_modules/@tesseract.js-data/eng/4.0.0_best_int/*",
    ],
  },
  allowedDevOrigins: ["*.localhost"],
  devIndicators: false,
  // Nothing reads them, and they are most of what a build writes.
  experimental: { turbopackSourceMaps: process.env.NODE_ENV === "development" },
  // The title and icon belong in the first bytes, not streamed in later.
  htmlLimitedBots: /.*/,
  turbopack: {
    root: import.meta.dirname,
    // These are all that we need of next-intl's plugin, which would load a compiler and a file watcher.
    resolveAlias: {
      "next-intl/config": "./app/request-config.ts",
      "use-intl/format-message": { browser: "use-intl/format-message/format-only", default: "./app/format-message.ts" },
    },
  },
};

export default config;
