import type { UserGroupPage } from "../endpoint.js";
import type { Link } from "./link.js";

/** Where one page is asked for. */
export type PageRequest = OffsetRequest | CursorRequest;

export interface OffsetRequest {
  by: "offset";
  offset: number;
  limit: number;
  /** The link's other parameters, to go back as they came. */
  extras: string;
  /** The record that should come back first, if this page overlaps the one before. */
  seam?: Set<string>;
  /** By how many rows the link reached further than we did. Their records may come again. */
  slack?: number;
}

export interface CursorRequest {
  by: "cursor";
  /** Our own reckoning, which is not sent. */
  offset: number;
  limit: number;
  cursor: string;
}

/** A request, and what came of it. */
export interface Visit {
  request: PageRequest;
  page: UserGroupPage;
  link: Link;
}
