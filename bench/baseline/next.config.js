// The root has to hold both this app's copy and the node_modules that it links to.
export default { agentRules: false, turbopack: { root: "/" } };
