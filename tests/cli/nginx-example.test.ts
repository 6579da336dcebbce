import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setDefaultCACertificates } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/loopback";
import { story } from "../support/model";
import { Person } from "../support/person";
import { NGINX, startNginxExample } from "../support/proxies";
import { startSite } from "../support/site";
import { workingFolder } from "./commands";

/** The folder of a certificate for 127.0.0.1, which this process trusts from now on. */
function trustedCertificate() {
  const cwd = workingFolder();
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=parley -addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem`;
  execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" });
  setDefaultCACertificates([readFileSync(join(cwd, "fullchain.pem"), "utf8")]);
  return cwd;
}

test.skipIf(!NGINX)(
  "behind the nginx example, people sign in over TLS, see words as they come, and send large files",
  async () => {
    const ports = { http: await freePort(), https: await freePort() };
    const url = `https://127.0.0.1:${ports.https}`;
    const site = await startSite({ AUTH_URL: url });
    onTestFinished(site.close);
    onTestFinished(await startNginxExample(ports, site.app, trustedCertificate()));

    const plain = await fetch(`http://127.0.0.1:${ports.http}/tasks`, { redirect: "manual" });
    expect(plain.headers.get("location")).toBe("https://127.0.0.1/tasks");
    const me = new Person(url);
    expect((await me.signInWith(site.github)).url).toBe(`${url}/`);

    const { goOn } = site.model.says(story(6), { pauseAfter: 3 });
    const reply = await me.send("Go");
    expect(await reply.firstWords(3)).toBe(story(3));
    goOn();
    expect((await reply.ended).text).toBe(story(6));
    expect((await me.upload(" ".repeat(3_000_000))).ok).toBe(true);
  },
);
