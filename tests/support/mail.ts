import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { githubAccount } from "./github";

export function accountWithMail(details) {
  const account = githubAccount(details);
  const email = `${account.login}@example.test`;
  return { ...account, emails: [{ email, primary: true, verified: true }], address: email };
}

/** A real SMTP server on loopback that keeps what it is sent. */
export async function startMailServer() {
  const mail = {
    received: [],
    /** Set this to end the next delivery some other way. */
    next: undefined,
    subjectsFor: ({ address }) =>
      mail.received.filter(({ to }) => to.includes(address)).map(({ subject }) => subject),
  };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    async onData(stream, { envelope }, done) {
      const [head, ...body] = (await text(stream)).split("\r\n\r\n");
      const keep = () =>
        mail.received.push({
          to: envelope.rcptTo.map(({ address }) => address),
          subject: /^Subject: (.*)/m.exec(head)[1],
          head,
          body: body.join("\n\n").trim(),
        });
      const { next } = mail;
      mail.next = undefined;
      if (next) return next({ keep, done });
      keep();
      done();
    },
  });
  // A client that is killed resets its connection.
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(mail, {
    settings: { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}` },
    close: () => server.close(),
  });
}
