import ipaddr from 'ipaddr.js';
import type { LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { WebProblem } from '../problems.ts';

// A search result can name any address, and must not make Faceset call the user's router or own machine.

export type Resolver = (host: string) => Promise<LookupAddress[]>;

const localName = /^[^.]*$|\.(localhost|local|internal|lan|home\.arpa)$/;
const globalIpv6 = ipaddr.parseCIDR('2000::/3');
const translatedIpv4 = ipaddr.parseCIDR('64:ff9b::/96');

export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  if (address.kind() === 'ipv4') return address.range() === 'unicast';
  // IPv6-only networks reach every IPv4 host through this prefix.
  if (address.match(translatedIpv4)) return isPublicAddress(address.toByteArray().slice(12).join('.'));
  return address.match(globalIpv6) && address.range() === 'unicast';
}

/** The host's name, or null when the URL gives a numeric address. */
export function hostName(url: URL): string | null {
  return url.hostname.startsWith('[') || ipaddr.isValid(url.hostname)
    ? null
    : url.hostname.replace(/\.+$/, '');
}

/** All that can be judged before DNS. `allowedOrigins` are exempt from being public, and from nothing else. */
export function checkUrl(text: string, allowedOrigins: string[] = [], base?: URL): URL {
  const url = URL.parse(text, base?.href);
  if (!url) throw new WebProblem('refused', 'it is not a web address');
  if (url.protocol !== 'http:' && url.protocol !== 'https:')
    throw new WebProblem('refused', 'only http and https addresses are fetched');
  if (url.username || url.password)
    throw new WebProblem('refused', 'the address holds a user name or password');
  if (allowedOrigins.includes(url.origin)) return url;
  const name = hostName(url);
  const isLocal = name === null ? !isPublicAddress(url.hostname.replace(/[[\]]/g, '')) : localName.test(name);
  if (isLocal) throw new WebProblem('refused', `${url.hostname} is a private or local address`);
  return url;
}

/** One private answer refuses the host, since the connection could go to any of them. */
export async function resolvePublic(host: string, resolve: Resolver): Promise<LookupAddress[]> {
  const addresses = await resolve(host);
  if (addresses.length === 0) throw new WebProblem('offline', `${host} was not found`);
  if (addresses.every(({ address }) => isPublicAddress(address))) return addresses;
  throw new WebProblem('refused', `${host} leads to a private or local address`);
}

/** The socket connects to the very addresses that were checked, so a second DNS answer cannot swap them. */
export function guardedLookup(resolve: Resolver): LookupFunction {
  return (host, { all }, done) => {
    resolvePublic(host, resolve).then(
      (addresses) => (all ? done(null, addresses) : done(null, addresses[0]!.address, addresses[0]!.family)),
      (error: Error) => done(error, []),
    );
  };
}
