import { parseAddress } from './address';

test('every part of a URL is read, and the label leaves the password out', () => {
  expect(parseAddress('rediss://bot:p%40ss@redis.example.org:7000/2')).toEqual({
    label: 'redis.example.org:7000',
    options: {
      host: 'redis.example.org',
      port: 7000,
      db: 2,
      username: 'bot',
      password: 'p@ss',
      tls: { servername: 'redis.example.org' },
    },
  });
});

test('the port and the database may be left out, and the host may be an IPv6 address', () => {
  expect(parseAddress(' redis://[::1]\n').options).toEqual({
    host: '::1',
    port: 6379,
    db: 0,
    username: '',
    password: '',
  });
});

test.each([
  [undefined, 'is missing'],
  ['', 'is missing'],
  ['example.org:7000', 'does not start with redis://'],
  ['redis://', 'names no host'],
  ['redis://:hunter2/x@example.org', 'is malformed'],
  ['redis://:hunter2%@example.org', 'not written as %25'],
  ['redis://example.org/cache', 'not a database number'],
  ['redis://example.org?password=hunter2', 'a ? or # part'],
])('%p is refused without being quoted', (url, problem) => {
  expect(() => parseAddress(url)).toThrow(problem);
  expect(() => parseAddress(url)).not.toThrow('hunter2');
});
