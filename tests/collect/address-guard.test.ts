// Nothing here opens a socket or asks a name server.
import { describe, expect, test } from 'vitest';
import {
  checkUrl,
  guardedLookup,
  isPublicAddress,
  resolvePublic,
} from '../../src/main/collect/net/address-guard.ts';
import { serviceUrl } from '../../src/main/collect/net/endpoints.ts';
import { Web } from '../../src/main/collect/net/web.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { instantClock } from './support.ts';

const resolvingTo =
  (...addresses: string[]) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));

describe('addresses', () => {
  test.each([
    ...[
      '0.0.0.0',
      '10.1.2.3',
      '100.64.0.1',
      '127.0.0.1',
      '169.254.1.1',
      '172.16.0.1',
      '192.168.1.1',
      '224.0.0.1',
    ],
    ...[
      '255.255.255.255',
      '::',
      '::1',
      'fe80::1',
      'fd00::1',
      'fec0::1',
      'ff02::1',
      '::ffff:10.0.0.1',
      '::a00:1',
    ],
    ...['64:ff9b::a00:1', '2002:a00:1::', 'nonsense'],
  ])('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

  test.each([
    '93.184.216.34',
    '172.32.0.1',
    '2606:2800:220:1::1',
    '::ffff:93.184.216.34',
    '64:ff9b::5db8:d822',
  ])('%s is public', (address) => expect(isPublicAddress(address)).toBe(true));
});

describe('URLs', () => {
  test.each([
    'localhost',
    'LOCALHOST.',
    'a.localhost',
    'printer.local',
    'router',
    '127.1',
    '2130706433',
    '0x7f.1',
    '[::1]',
  ])('http://%s is local', (host) =>
    expect(() => checkUrl(`http://${host}/a.jpg`)).toThrow('private or local'),
  );

  test.each(['file:///a.jpg', 'ftp://pictures.example/a.jpg', 'data:image/png;base64,AA', 'javascript:1'])(
    '%s is not http',
    (url) => expect(() => checkUrl(url)).toThrow('only http and https'),
  );

  test('nonsense and passwords are refused, and an ordinary URL passes', () => {
    expect(() => checkUrl('a picture')).toThrow('not a web address');
    expect(() => checkUrl('https://a:b@pictures.example/')).toThrow('password');
    expect(checkUrl('https://pictures.example/é.jpg').href).toBe('https://pictures.example/%C3%A9.jpg');
  });

  test('an allowed origin is exact', () => {
    const allowed = ['http://127.0.0.1:8001'];
    expect(checkUrl('http://127.0.0.1:8001/a', allowed).port).toBe('8001');
    for (const url of ['http://127.0.0.1:8002/', 'https://127.0.0.1:8001/', 'http://localhost:8001/'])
      expect(() => checkUrl(url, allowed)).toThrow('private or local');
  });

  test('a stand-in replaces the address of a service', () => {
    expect(serviceUrl({}, 'bing', '/a', { q: 'x&y' })).toBe('https://www.bing.com/a?q=x%26y');
    expect(serviceUrl({ FACESET_SOURCES_URL: 'http://s.example/' }, 'bing', '/a')).toBe(
      'http://s.example/bing/a',
    );
  });
});

describe('after DNS', () => {
  test('one private answer refuses the host', async () => {
    await expect(resolvePublic('a.example', resolvingTo('93.184.216.34', '10.0.0.1'))).rejects.toThrow(
      'a.example leads to a private or local address',
    );
  });

  test('a socket gets the addresses that were checked, and each look-up is checked', async () => {
    const answers = ['93.184.216.34', '192.168.0.1'];
    const lookup = guardedLookup(() => resolvingTo(answers.shift()!)());
    const ask = () =>
      new Promise((done) => lookup('a.example', { all: true }, (error, found) => done(error ?? found)));
    expect(await ask()).toEqual([{ address: '93.184.216.34', family: 4 }]);
    expect(await ask()).toMatchObject({ kind: 'refused' });
  });
});

test.each(['http://192.168.0.1/a', '//localhost/a', 'file:///a'])(
  'a redirect to %s is not followed',
  async (location) => {
    const sent: string[] = [];
    const transport = async (url: URL) => {
      sent.push(url.href);
      return { status: 302, headers: new Headers({ location }), bytes: Buffer.alloc(0) };
    };
    const web = new Web({}, { transport, clock: instantClock() });
    const request = { intervalMs: 0, tries: 1, maxBytes: 10, timeoutMs: 10, signal: unwatched.signal };
    await expect(web.request('https://a.example/', request)).rejects.toMatchObject({ kind: 'refused' });
    expect(sent).toEqual(['https://a.example/']);
  },
);
