// The rule: overlap pages by one record, and repeat a pass until its seams and its tally are right.
import type { OmittedRecord, UserGroupPage } from "../endpoint.js";
import { amend } from "../errors.js";
import { addOverrun, boundPassed, isLastPage, type Overrun } from "./ending.js";
import { guessRequests } from "./guess.js";
import { handOver, type Handover, rememberPass, startHandover } from "./handover.js";
import { doubtError, omissionError } from "./incomplete.js";
import { readLink } from "./link.js";
import { firstRequest, nextRequest } from "./next-request.js";
import type { PaginateOptions } from "./options.js";
import { plainLimit } from "./page-size.js";
import { addPage, type Pass, startPass } from "./pass.js";
import { createReadAhead, type ReadAhead } from "./read-ahead.js";
import { sizeOf } from "./records.js";
import type { PageRequest, Visit } from "./request.js";
import { safeOffset } from "./resume.js";
import type { Source } from "./source.js";
import { type EndedPass, judge } from "./verdict.js";

const MAX_PASSES = 3;

/** What lasts from one pass to the next. */
interface Walk {
  source: Source;
  options: PaginateOptions;
  pages: ReadAhead;
  handover: Handover;
  resumeOffset: number;
}

/** Goes through the list, again if need be, until one pass shows that nothing was missed. */
export async function* walkList(
  source: Source,
  start: number,
  options: PaginateOptions,
): AsyncGenerator<UserGroupPage, void, undefined> {
  const pages = createReadAhead(source, options.signal);
  const walk: Walk = { source, options, pages, handover: startHandover(), resumeOffset: start };
  try {
    let pass = yield* walkPass(walk, startPass(1, start));
    const { opening } = pass;
    let doubt = judge(pass, opening);
    while (doubt?.retryable && pass.number < MAX_PASSES) {
      walk.resumeOffset = 0;
      rememberPass(walk.handover, pass);
      pass = yield* walkPass(walk, startPass(pass.number + 1, start));
      doubt = judge(pass, opening);
    }

    const omitted = untoldOmissions(walk);
    if (doubt) throw amend(doubtError(doubt, pass, omitted), { resumeOffset: 0 });
    if (omitted.length > 0)
      throw amend(omissionError(omitted), { resumeOffset: walk.resumeOffset });
  } finally {
    pages.expect([]);
  }
}

async function* walkPass(walk: Walk, pass: Pass): AsyncGenerator<UserGroupPage, EndedPass> {
  const { source, options, pages, handover } = walk;
  let request = firstRequest(pass.start, source.size);
  let overrun: Overrun = { idle: 0, spare: 0 };
  for (;;) {
    const visit = await visitPage(walk, request);
    const gain = addPage(pass, visit);
    overrun = addOverrun(overrun, pass, gain);

    const hindsight = { barren: gain.barren, seamMissed: pass.seamMissed };
    const next = isLastPage(pass, visit, gain, plainLimit(source.size))
      ? undefined
      : nextRequest(visit, hindsight, source.size);
    const bound = next && boundPassed(overrun, pass, visit);
    const goesOn = next !== undefined && bound === undefined;
    pages.expect(goesOn ? guessRequests(pass, visit, next, options.concurrency ?? 1) : []);

    yield* deliver(walk, pass, handOver(handover, visit.page, gain));
    moveResumeOffset(walk, safeOffset(pass, visit));
    if (!goesOn) return { ...pass, last: visit, barren: gain.barren, bound };
    request = next;
  }
}

async function visitPage(walk: Walk, request: PageRequest): Promise<Visit> {
  const reading = await walk.pages.take(request);
  if ("error" in reading) throw amend(reading.error, { resumeOffset: walk.resumeOffset });
  const { page, limit } = reading;
  return { request: { ...request, limit }, page, link: readLink(page, walk.source.query) };
}

async function* deliver(
  walk: Walk,
  pass: Pass,
  page: UserGroupPage,
): AsyncGenerator<UserGroupPage> {
  const { signal, onOmitted } = walk.options;
  for (const entry of page.errors ?? []) await onOmitted?.(entry);
  // Even an empty list has one page, which tells its count.
  if (sizeOf(page) > 0 || (pass.number === 1 && pass.pages === 1)) yield page;
  signal?.throwIfAborted();
}

/** A resumed walk must meet again any omission that the caller has not been told of. */
function moveResumeOffset(walk: Walk, safe: number): void {
  const allTold = walk.options.onOmitted !== undefined || walk.handover.omitted.size === 0;
  walk.resumeOffset = allTold ? safe : Math.min(walk.resumeOffset, safe);
}

function untoldOmissions({ options, handover }: Walk): OmittedRecord[] {
  return options.onOmitted ? [] : [...handover.omitted.values()];
}
