import { expect, test } from "vitest";
import { linkCitations } from "@/features/tools/citations";
import {
  isAllowedHost,
  isPublicAddress,
  literalAddressOf,
} from "@/features/tools/read-url/addresses";
import { Sources } from "@/features/tools/sources";
import { question } from "../support/person";

// Nothing here connects to anything.

test.for(
  `127.0.0.1 127.1 0x7f.1 0177.0.0.1 2130706433 0x7f000001 0 0.0.0.0 ①②⑦.0.0.1 127.0.0.1. 10.1.2.3 172.16.0.1
   172.31.255.255 192.168.0.1 169.254.1.1 100.64.0.1 198.18.0.1 192.0.0.1 224.0.0.1 255.255.255.255 [::] [::1]
   [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:a00:1] [::7f00:1] [fe80::1] [fc00::1] [fd12::1] [fec0::1] [ff02::1]
   [64:ff9b::a00:1] [2002:a00:1::] [2001::1]`.split(/\s+/),
)("%s is not a public address", (host) => {
  const address = literalAddressOf(new URL(`http://${host}/`));
  expect([typeof address, isPublicAddress(address)]).toEqual(["string", false]);
});

test.for(["93.184.215.14", "172.32.0.1", "2606:4700::1111", "::ffff:93.184.215.14"])(
  "%s is a public address",
  (address) => expect(isPublicAddress(address)).toBe(true),
);

test.for([
  ["http://wiki.internal:81/", true],
  ["http://WIKI.internal/", true],
  ["https://docs.internal/", true],
  ["http://docs.internal/", false],
  ["http://wiki.internal.example.com/", false],
  ["http://a.wiki.internal/", false],
])("whether an operator has allowed %s is %s", ([url, isAllowed]) => {
  expect(isAllowedHost(new URL(url), ["Wiki.internal", "docs.internal:443"])).toBe(isAllowed);
});

test.for([
  ["Read https://example.com/a.", "https://example.com/a", true],
  ["(see https://example.com/a_(b))", "https://example.com/a", false],
  ["Read [this](https://example.com/a), please", "https://example.com/a", true],
  ["What is on example.com?", "https://example.com/", true],
  ["请看https://example.com/a。", "https://example.com/a#part", true],
  ["Read https://example.com/a", "https://example.com/a?secret=1", false],
  ["https://example.com/aを読んで", "https://example.com/a", true],
  ["Read https://example.com/abc", "https://example.com/a", false],
  ["Read https://example.com/a", "https://secret.example.com/a", false],
])("whether “%s” vouches for %s is %s", ([typed, url, vouches]) => {
  expect(new Sources([question(typed)]).vouchesFor(url)).toBe(vouches);
});

test("an address that only the model wrote is not vouched for", () => {
  const reply = { ...question("https://example.com/a"), role: "assistant" };
  expect(new Sources([reply]).vouchesFor("https://example.com/a")).toBe(false);
});

const SOURCES = [1, 2].map((number) => ({ number, url: `https://example.com/${number}` }));

test.for([
  ["Tea [1] and more [1, 2].", [1, 1, 2]],
  ["Tea [1]【2】", [1, 2]],
  ["No such source [3]", []],
  ["`list[1]` and\n```\nlist[2]\n```\n[1]", [1]],
  ["```\nstill open [1]", []],
  ["A link [1](https://example.org)", []],
])("%j cites %j", ([text, numbers]) => {
  expect(linkCitations(text, SOURCES).cited.map(({ number }) => number)).toEqual(numbers);
});
