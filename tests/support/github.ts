import { createHash, randomUUID } from "node:crypto";
import { sendJson, serve } from "./loopback";

const CLIENT = { id: "parley-test", secret: "github-client-secret" };

let lastId = 1000;

export function githubAccount(details = {}) {
  const id = ++lastId;
  return {
    id,
    login: `user${id}`,
    name: "Sam Tester",
    email: null,
    emails: [],
    orgs: {},
    ...details,
  };
}

/** A stand-in for GitHub Enterprise Server that checks the client, the code and PKCE as GitHub does. */
export async function startGithub() {
  const grants = new Map();
  const github = {
    /** Who is signed in to GitHub in the browser that comes next. With nobody, consent is denied. */
    signedIn: undefined,
  };

  function authorize({ url }, response) {
    const query = Object.fromEntries(url.searchParams);
    const code = randomUUID();
    grants.set(code, { ...query, account: github.signedIn });
    const outcome = github.signedIn ? { code } : { error: "access_denied" };
    const answer = new URLSearchParams({
      ...outcome,
      state: query.state,
      iss: `${url.origin}/login/oauth`,
    });
    response.writeHead(302, { location: `${query.redirect_uri}?${answer}` }).end();
  }

  function exchange({ body, headers }, response) {
    const form = Object.fromEntries(new URLSearchParams(body));
    const grant = grants.get(form.code);
    const client = decodeURIComponent(atob(headers.authorization.replace("Basic ", "")));
    const challenge = createHash("sha256")
      .update(form.code_verifier ?? "")
      .digest("base64url");
    if (client !== `${CLIENT.id}:${CLIENT.secret}`)
      return sendJson(response, { error: "incorrect_client_credentials" });
    if (grant?.code_challenge !== challenge)
      return sendJson(response, { error: "bad_verification_code" });
    if (grant.redirect_uri !== form.redirect_uri)
      return sendJson(response, { error: "redirect_uri_mismatch" });
    sendJson(response, {
      access_token: `gho_${form.code}`,
      token_type: "bearer",
      scope: grant.scope,
    });
  }

  function api({ url, headers }, response) {
    const grant = grants.get(headers.authorization?.replace("Bearer gho_", ""));
    if (!grant) return sendJson(response, { message: "Bad credentials" }, 401);
    const { emails, orgs, ...profile } = grant.account;
    if (url.pathname === "/api/v3/user") return sendJson(response, profile);
    if (url.pathname === "/api/v3/user/emails") return sendJson(response, emails);
    const state =
      grant.scope.includes("read:org") &&
      orgs[url.pathname.replace("/api/v3/user/memberships/orgs/", "")];
    if (typeof state === "string") return sendJson(response, { state });
    sendJson(response, { message: "No" }, state || 404);
  }

  const routes = { "/login/oauth/authorize": authorize, "/login/oauth/access_token": exchange };
  const server = await serve((request, response) =>
    (routes[request.url.pathname] ?? api)(request, response),
  );
  const settings = {
    AUTH_GITHUB_ID: CLIENT.id,
    AUTH_GITHUB_SECRET: CLIENT.secret,
    AUTH_GITHUB_ENTERPRISE_URL: server.url,
  };
  return Object.assign(github, server, { settings });
}
