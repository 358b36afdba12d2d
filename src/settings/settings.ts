import { checkInteger, checkNames, checkType } from "../arguments.js";
import { checkSecretBelongs, readBaseUrl } from "./base-url.js";
import { readToken } from "./credentials.js";

/**
 * The options of {@link createUserGroupsClient}. If you name the address or a credential,
 * its environment variable is not read, even if your value is `undefined`. White space around a
 * string is ignored.
 */
export interface UserGroupsClientOptions {
  /**
   * The host of your instance. A host with no scheme means https. On `tulip.co`, any URL on the
   * instance will do. On other hosts, the path is kept as a prefix. If it differs from
   * `TULIP_BASE_URL`, pass the credentials as options too.
   * @defaultValue the `TULIP_BASE_URL` environment variable
   * @example "acme.tulip.co"
   */
  baseUrl?: string | undefined;
  /**
   * The key of an API token with the `users:read` scope.
   * @defaultValue the `TULIP_API_KEY` environment variable
   */
  apiKey?: string | undefined;
  /**
   * That token's secret. Keep it on a server: it does not belong in a browser.
   * @defaultValue the `TULIP_API_SECRET` environment variable
   */
  apiSecret?: string | undefined;
  /**
   * The token's ready-made header, with or without `Basic `, instead of the key and secret.
   * @defaultValue the `TULIP_AUTH` environment variable
   */
  authHeader?: string | undefined;
  /**
   * The milliseconds allowed for each attempt at a request, including the reading of its body.
   * @defaultValue `30_000`
   */
  timeoutMs?: number | undefined;
  /**
   * How many times in a row a request is repeated after a retryable failure.
   * @defaultValue `2`
   */
  maxRetries?: number | undefined;
  /**
   * The milliseconds that one request may wait, in all, for a rate limit to lift. If it is set, it
   * alone decides whether a 429 is retried, and a `Retry-After` of any length that fits is followed.
   * When the next wait would not fit, you get the 429. Other failures keep `maxRetries`.
   * @defaultValue none
   * @example 15 * 60_000
   */
  rateLimitWaitMs?: number | undefined;
  /**
   * Whether to allow plain `http`, which sends the secret unencrypted. `localhost` and other
   * loopback addresses are always allowed.
   * @defaultValue `false`
   */
  allowInsecureHttp?: boolean | undefined;
  /**
   * Sends each request. Set it to use a proxy, or to mock the server in a test.
   * @defaultValue the global `fetch`, looked up at each call
   */
  fetch?: ((request: Request) => Promise<Response>) | undefined;
}

const OPTION_NAMES: (keyof UserGroupsClientOptions)[] = [
  "baseUrl",
  "apiKey",
  "apiSecret",
  "authHeader",
  "timeoutMs",
  "maxRetries",
  "rateLimitWaitMs",
  "allowInsecureHttp",
  "fetch",
];

export interface Settings {
  baseUrl: string;
  token: string;
  timeoutMs: number;
  maxRetries: number;
  rateLimitWaitMs: number | undefined;
  fetch: (request: Request) => Promise<Response>;
}

export function readSettings(options: UserGroupsClientOptions): Settings {
  checkNames("options", options, OPTION_NAMES);
  const { timeoutMs = 30_000, maxRetries = 2, allowInsecureHttp } = options;
  const { rateLimitWaitMs, fetch = (request: Request) => globalThis.fetch(request) } = options;
  checkInteger(1, { timeoutMs });
  checkInteger(0, { maxRetries, rateLimitWaitMs });
  checkType("boolean", { allowInsecureHttp });
  checkType("function", { fetch });
  const baseUrl = readBaseUrl(options, allowInsecureHttp);
  const token = readToken(options);
  checkSecretBelongs(options, baseUrl);
  return { baseUrl, token, timeoutMs, maxRetries, rateLimitWaitMs, fetch };
}
