// What the browser gets in place of @ai-sdk/gateway (see next.config.ts). `ai` imports that package for
// calling models, which only the server does, and it would add 30 KB to every page.

export class GatewayError extends Error {}
export class GatewayAuthenticationError extends GatewayError {}
export const gateway = undefined;
export const createGateway = undefined;
