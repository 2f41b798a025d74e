// Run with a small heap: prints how the body that is named on the command line is answered.
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { FormRequest } from 'stubwright';
import { handle } from 'stubwright/fetch';

const MIB = 2 ** 20;
const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART_TYPE = { 'content-type': 'multipart/form-data; boundary=cut' };

/** As many copies as fit in a body that is within the byte limit. */
const fill = (text) => text.repeat(Math.floor((10 * MIB - 200) / text.length));
const endless = () => new ReadableStream({ pull: (body) => body.enqueue(new Uint8Array(MIB)) });
// Blocks of one gzip stream, since Node 24 refuses a second stream before it inflates it.
const zeros = deflateRawSync(Buffer.alloc(8 * MIB), { finishFlush: constants.Z_FULL_FLUSH });
const gzipHeader = gzipSync('').subarray(0, 10);
const part = (name) => `--cut\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n\r\n`;

const bodies = {
  'an endless body': () => [endless(), JSON_TYPE],
  'a gigabyte of gzipped zeros': () => [
    Buffer.concat([gzipHeader, ...Array(128).fill(zeros)]),
    { ...JSON_TYPE, 'content-encoding': 'gzip' },
  ],
  'deep JSON': () => [fill('['), JSON_TYPE],
  'a deep form name': () => [`a${fill('[]')}=1`, FORM_TYPE],
  'a deep multipart name': () => [`${part(`a${'[]'.repeat(5000)}`)}--cut--`, MULTIPART_TYPE],
  'millions of JSON objects': () => [`{"a":[${fill('{},')}{}]}`, JSON_TYPE],
  'millions of form fields': () => [fill('ab=cd&'), FORM_TYPE],
  'millions of escapes in one field': () => [`a[]=${fill('+%\n')}`, FORM_TYPE],
  'millions of containers in a form': () => [fill(`a[]${'[1]'.repeat(60)}=&`), FORM_TYPE],
  'millions of containers in parts': () => [
    `${fill(part(`a${'[]'.repeat(60)}`))}--cut--`,
    MULTIPART_TYPE,
  ],
  'a hundred thousand files': () => [`${fill(part('a[]"; filename="a'))}--cut--`, MULTIPART_TYPE],
  'rows with far indexes in a form': () => ['a[][1000]=x&'.repeat(50_000), FORM_TYPE],
  'rows with far indexes in JSON': () => [`{"a":[${'{"1000":1},'.repeat(50_000)}1]}`, JSON_TYPE],
};

class ListRequest extends FormRequest {
  rules() {
    return { a: 'required|array' };
  }
}

const route = handle(
  ListRequest,
  (request) => new Response(`${request.validated().a.length} rows`),
);
const [body, headers] = bodies[process.argv[2]]();
const init = { method: 'POST', body, headers, duplex: 'half' };
const response = await route(new Request('http://localhost/', init));
console.log(response.status, await response.text());
