// A user's program, for a spec to which spec-corrections.test.ts has added made-up codes.
import { createUserGroupsClient, isTulipError, TulipError } from "tulip-user-groups";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
/** Compiles only if the value has exactly this type. */
function is<Expected>() {
  return function <Actual>(
    value: Actual,
    ...no: Same<Actual, Expected> extends true ? [] : [never]
  ) {
    return [value, ...no].join();
  };
}

function describe(error: TulipError): string {
  switch (error.errorCode) {
    case "example.tokenExpired":
      return is<"unauthorized">()(error.kind);
    case "test.scope":
      // @ts-expect-error The details of another code.
      void error.details.trace;
      return is<"forbidden">()(error.kind) + is<string>()(error.details.scope);
    case "test.unprocessable":
      return is<"unexpectedResponse">()(error.kind);
    case "test.slow":
      return is<"rateLimited">()(error.kind);
    case "test.quota":
      return is<"rateLimited">()(error.kind) + is<number>()(error.details.left);
    case "test.crash":
      return is<"test.crash">()(error.errorCode) + is<string>()(error.details.trace);
    case "test.bug":
    case "test.busy":
    case "test.any5xx":
      return is<"server">()(error.kind);
    case "test.twice":
      return is<"server" | "unexpectedResponse">()(error.kind);
    case "test.any4xx":
      return is<
        "badRequest" | "unauthorized" | "forbidden" | "rateLimited" | "unexpectedResponse"
      >()(error.kind);
    case "generic.limitParamBounds":
      return is<number>()(error.details.upperBound);
    // @ts-expect-error A misspelt code.
    case "test.scop":
      return "";
    default:
      return `other ${error.kind}`;
  }
}

export function narrow(caught: unknown) {
  if (isTulipError(caught, "test.bug")) is<string>()(caught.details.trace);
  if (isTulipError(caught, "test.scope")) is<"forbidden">()(caught.kind);
  if (isTulipError(caught, "rateLimited")) is<string | undefined>()(caught.details.details);
  if (!isTulipError(caught)) return;
  if (caught.kind === "rateLimited") is<string | undefined>()(caught.details.details);

  const made = new TulipError("No", { kind: "forbidden", errorCode: "test.scope" });
  if (made.errorCode === "test.scope") is<string>()(made.details.scope);
}

async function main() {
  const details = { scope: " read", left: 0, trace: " here" };
  for (const [status, errorCode, expected] of [
    [401, "example.tokenExpired", "unauthorized"],
    [403, "test.scope", "forbidden read"],
    [422, "test.unprocessable", "unexpectedResponse"],
    [429, "test.quota", "rateLimited0"],
    [500, "test.crash", "test.crash here"],
    [503, "test.busy", "server"],
    [502, "test.unlisted", "other server"],
  ] as const) {
    const { error } = await createUserGroupsClient({
      baseUrl: "tulip.example",
      apiKey: "key",
      apiSecret: "test",
      maxRetries: 0,
      fetch: async () => new Response(JSON.stringify({ errorCode, details }), { status }),
    }).list();
    const got = error && describe(error);
    if (got !== expected) throw new Error(`Got ${got}, not ${expected}`);
  }
  console.log("All narrowed.");
}
void main();
