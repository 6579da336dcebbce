import { isolatedTest } from "../support/fixtures";
import { accountWithMail, startMailServer } from "../support/mail";
import { until } from "../support/until";

/** `test`, with a site of its own that can send mail, and a user who has had their welcome. */
export const mailTest = isolatedTest.extend({
  staged: async ({ stage }, use) => {
    const mail = await startMailServer();
    const staged = await stage(mail.settings);
    const account = accountWithMail();
    const me = await staged.site.signIn(account);
    await until(() => mail.received.length === 1, "the welcome");
    await use({ ...staged, me, mail, account, subjects: () => mail.subjectsFor(account).slice(1) });
    mail.close();
  },
});
