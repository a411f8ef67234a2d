import type { NextConfig } from "next";

const config: NextConfig = {
  typescript: { ignoreBuildErrors: true },
  // The app is built from a copy, and takes its packages from the checkout.
  turbopack: { root: process.env.CHECKOUT_ROOT },
};

export default config;
