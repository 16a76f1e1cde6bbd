import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import { InputError } from '../../shared/diagnostic.ts';
import { describeSocketError, NO_ANSWER } from '../../shared/network/socket-error.ts';
import { IMAGE_FILE } from '../../shared/web-pages.ts';

const UPLOAD_PATH = '/mpfsupload';
/** Of silence. A slow board that keeps taking data may need much longer in all. */
const TIMEOUT_MS = 60_000;

const REFUSALS: Record<number, string> = {
  400: 'the board could not read the request',
  401: 'the board asks for a user name and password, or refused them',
  404: `its firmware has no ${UPLOAD_PATH}: build it with http.storage external and http.upload on`,
  413: "the image does not fit in the board's flash",
  500: 'the board refused the image',
  501: 'its firmware takes no POST requests',
  503: 'the board is taking another upload',
};

/** Takes `192.168.1.115`, `http://user:password@picus:8080` or a full address of the form. */
export function uploadUrl(address: string): URL {
  const typed = address.trim();
  const text = (/^\w+:\/\//.test(typed) ? typed : `http://${typed}`)
    // In a password, these would end the host's name.
    .replace(/(?<=:\/\/).*(?=@)/, (login) => login.replace(/[/\\?#]/g, encodeURIComponent));
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'http:') {
    throw new InputError("the board's address must be like 192.168.1.115 or http://picus:8080");
  }
  if (url.pathname === '/') url.pathname = UPLOAD_PATH;
  return url;
}

function decodeUserInfo(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A lone % is part of the password.
    return text;
  }
}

/** Sends the image as a browser does from the board's form, which the original's firmware takes too. */
export function uploadImage(image: Uint8Array, url: URL, signal?: AbortSignal): Promise<void> {
  const boundary = randomUUID();
  const body = Buffer.concat([
    Buffer.from(
      `--${boundary}\r\nContent-Disposition: form-data; name="i"; filename="${IMAGE_FILE}"\r\n` +
        'Content-Type: application/octet-stream\r\n\r\n',
    ),
    image,
    Buffer.from(`\r\n--${boundary}--\r\n`),
  ]);
  const options = {
    method: 'POST',
    auth: url.username ? [url.username, url.password].map(decodeUserInfo).join(':') : undefined,
    headers: {
      'Content-Type': `multipart/form-data; boundary=${boundary}`,
      'Content-Length': body.length,
    },
    agent: false,
    timeout: TIMEOUT_MS,
    signal,
  };
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => {
      reject(new InputError(`cannot upload to ${url.host}: ${reason}`));
      upload.destroy();
    };
    const upload = request(url.origin + url.pathname, options, ({ statusCode = 0 }) => {
      if (statusCode !== 200)
        return fail(REFUSALS[statusCode] ?? `it answered with status ${statusCode}`);
      resolve();
      upload.destroy();
    });
    upload.on('timeout', () => fail(NO_ANSWER));
    upload.on('error', (error) => fail(describeSocketError(error)));
    upload.end(body);
  });
}
