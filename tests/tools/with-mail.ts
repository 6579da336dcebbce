import { testWith } from "../support/fixtures";
import { accountWithMail } from "../support/mail";
import { until } from "../support/until";

/** `test`, with a site that can send mail, and a user who has had their welcome. */
export const mailTest = testWith(({ mail }) => mail.settings).extend({
  staged: async ({ site, app, model }, use) => {
    const { mail } = site;
    const account = accountWithMail();
    const me = await site.signIn(account);
    await until(() => mail.subjectsFor(account).length === 1, "the welcome");
    const subjects = () => mail.subjectsFor(account).slice(1);
    await use({ site, app, model, me, mail, account, subjects });
  },
});
