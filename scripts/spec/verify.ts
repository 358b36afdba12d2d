import { withInstance } from "../instance.js";
import { check } from "./check.js";

await withInstance((settings) => check(settings, console.log));
