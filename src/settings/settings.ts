import { checkInteger, checkType } from "../arguments.js";
import { readBaseUrl } from "./base-url.js";
import { readToken } from "./credentials.js";

/**
 * How to reach an instance. Any credential option beats the environment, and white space around a
 * text is ignored.
 */
export interface UserGroupsClientOptions {
  /**
   * Your instance: its host, or any URL on it. On hosts outside `tulip.co` a path prefix is kept.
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
   * The milliseconds allowed for each attempt, body included.
   * @defaultValue `30_000`
   */
  timeoutMs?: number | undefined;
  /**
   * How often a request is repeated after a failure that allows it.
   * @defaultValue `2`
   */
  maxRetries?: number | undefined;
  /**
   * Whether to retry a 429, although Tulip marks it as not to be retried automatically.
   * @defaultValue `false`
   */
  retryRateLimit?: boolean | undefined;
  /**
   * Whether to allow plain `http`, which sends the secret unencrypted. Loopback never needs it.
   * @defaultValue `false`
   */
  allowInsecureHttp?: boolean | undefined;
  /**
   * Sends each request, for a proxy or a test.
   * @defaultValue the global `fetch`, looked up at each call
   */
  fetch?: ((request: Request) => Promise<Response>) | undefined;
}

export interface Settings {
  baseUrl: string;
  token: string;
  timeoutMs: number;
  maxRetries: number;
  retryRateLimit: boolean;
  fetch: (request: Request) => Promise<Response>;
}

export function readSettings(options: UserGroupsClientOptions): Settings {
  checkType("object", { options });
  const { timeoutMs = 30_000, maxRetries = 2, retryRateLimit = false, allowInsecureHttp } = options;
  const { fetch = (request: Request) => globalThis.fetch(request) } = options;
  checkInteger(1, { timeoutMs });
  checkInteger(0, { maxRetries });
  checkType("boolean", { retryRateLimit, allowInsecureHttp });
  checkType("function", { fetch });
  const baseUrl = readBaseUrl(options, allowInsecureHttp);
  return { baseUrl, token: readToken(options), timeoutMs, maxRetries, retryRateLimit, fetch };
}
