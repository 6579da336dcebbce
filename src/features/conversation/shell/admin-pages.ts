export const ADMIN_PAGES = [
  { path: "/admin", name: "Models", purpose: "models, providers and API keys" },
  { path: "/admin/people", name: "People", purpose: "people" },
  { path: "/admin/usage", name: "Usage", purpose: "everyone's usage" },
  { path: "/admin/budgets", name: "Budgets", purpose: "budgets" },
  { path: "/admin/tools", name: "Tools", purpose: "tools and MCP servers" },
];
