import { randomUUID } from 'node:crypto';
import { type IncomingHttpHeaders, request } from 'node:http';
import { InputError } from '../../shared/diagnostic.ts';
import { describeSocketError, NO_ANSWER } from '../../shared/network/socket-error.ts';
import { IMAGE_FILE } from '../../shared/web-pages.ts';

const UPLOAD_PATH = '/mpfsupload';
/** Of silence. A slow board that keeps taking data may need much longer in all. */
const TIMEOUT_MS = 60_000;
/** The system may take a whole image at once, and is then silent while the board works through it. */
const SLOWEST_BYTES_PER_MS = 5;
/** A board that is reset or loses power sends nothing to say so; keep-alive probes find out. */
const KEEP_ALIVE_MS = 5000;
const MAX_ANSWER_LENGTH = 4096;

/** What our firmware and the original's answer. A status of 200 alone may be any page's. */
const ACCEPTED = /Pages Replaced|MPFS Update Successful/;
const PAGES_AT_RISK = 'The board may have no pages now: upload them again';

const REFUSALS: Record<number, string> = {
  200: 'what answered there did not say that it took the pages. Check the address',
  400: 'the board could not read the request',
  401: 'the board asks for a user name and password, or refused them',
  404: `its firmware has no ${UPLOAD_PATH}: build it with http.storage external and http.upload on`,
  413: "the image does not fit in the board's flash",
  500: 'the board refused the image',
  501: 'its firmware takes no POST requests',
  503: 'the board is taking another upload',
};

/** Takes `192.168.1.115`, `http://user:password@picus:8080` or the address of any page of the board. */
export function uploadUrl(address: string): URL {
  const typed = address.trim();
  const text = (/^\w+:\/\//.test(typed) ? typed : `http://${typed}`)
    // In a password, these would end the host's name.
    .replace(/(?<=:\/\/).*(?=@)/, (login) => login.replace(/[/\\?#]/g, encodeURIComponent));
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'http:') {
    throw new InputError("the board's address must be like 192.168.1.115 or http://picus:8080");
  }
  return url;
}

/** A typed path is usually that of a page, but old firmware may have given its form another name. */
function pathsToTry({ pathname }: URL): string[] {
  if (pathname.endsWith(UPLOAD_PATH)) return [pathname];
  return /\/[^/.]+$/.test(pathname) ? [UPLOAD_PATH, pathname] : [UPLOAD_PATH];
}

function decodeUserInfo(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A lone % is part of the password.
    return text;
  }
}

interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

const uploadError = ({ host }: URL, reason: string): InputError =>
  new InputError(`cannot upload to ${host}: ${reason}`);

/** Sends the image as a browser does from the board's form, which the original's firmware takes too. */
function post(image: Uint8Array, url: URL, path: string, signal?: AbortSignal): Promise<Answer> {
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
    let hasConnected = false;
    let isAnswered = false;
    const upload = request(url.origin + path, options, (response) => {
      const { statusCode: status = 0, headers } = response;
      let text = '';
      const finish = (): void => {
        resolve({ status, headers, text });
        upload.destroy();
      };
      isAnswered = true;
      if (status !== 200) return finish();
      response.setEncoding('latin1').on('close', finish);
      response.on('data', (more: string) => {
        text += more;
        if (text.length > MAX_ANSWER_LENGTH || ACCEPTED.test(text)) finish();
      });
    });
    upload.on('socket', (socket) =>
      socket.on('connect', () => {
        hasConnected = true;
        socket.setKeepAlive(true, KEEP_ALIVE_MS);
        socket.setTimeout(TIMEOUT_MS + body.length / SLOWEST_BYTES_PER_MS);
      }),
    );
    upload.on('timeout', () => upload.destroy(new Error(NO_ANSWER)));
    upload.on('error', (error) => {
      // Once an answer has begun, what has come of it decides.
      if (isAnswered) return;
      const reason = signal?.aborted ? 'it was cancelled' : describeSocketError(error);
      reject(uploadError(url, hasConnected ? `${reason}. ${PAGES_AT_RISK}` : reason));
    });
    upload.end(body);
  });
}

/** Resolves once the board has said that it took the image. See `checkVariables` for the marks. */
export async function uploadImage(
  image: Uint8Array,
  url: URL,
  signal?: AbortSignal,
): Promise<{ variableMarks?: string }> {
  for (const path of pathsToTry(url)) {
    const { status, headers, text } = await post(image, url, path, signal);
    if (status === 404) continue;
    if (status === 200 && ACCEPTED.test(text)) {
      return { variableMarks: headers['flyport-variables']?.toString() };
    }
    throw uploadError(url, REFUSALS[status] ?? `it answered with status ${status}`);
  }
  throw uploadError(url, REFUSALS[404]);
}
