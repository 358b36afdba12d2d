import { createUserGroupsClient, type OmittedRecord, type UserGroup } from "../src/index.js";
import { withInstance } from "./instance.js";

const COLUMNS: (keyof UserGroup)[] = ["id", "name", "assignedUsersCount"];

await withInstance(async (options) => {
  // With no options, the client reads the TULIP_* environment variables.
  const client = createUserGroupsClient(options);

  const groups: UserGroup[] = [];
  const omitted: OmittedRecord[] = [];
  const listing = client.paginate({ limit: 100 }, { onOmitted: (entry) => omitted.push(entry) });
  for await (const page of listing.pages()) {
    groups.push(...page.items);
    console.log(`Read ${groups.length} of ${page.count ?? "?"} groups`);
  }
  console.table(groups.slice(0, 8), COLUMNS);
  console.log(`${groups.length} groups in all.\n`);

  // A record that one page omits can still come as a group on another.
  const missing = omitted.filter(({ details }) => !groups.some(({ id }) => id === details?.id));
  if (missing.length > 0) {
    console.log(`That leaves out ${missing.length} record(s), which the server omitted:`);
    console.table(
      missing.map((it) => ({ id: it.details?.id ?? "no ID", errorCode: it.errorCode })),
    );
    console.log();
  }

  console.log("Now a mistake on purpose, a filter on name:");
  const { error } = await client.list({ filter: "name eq 'Welding'" });
  switch (error?.errorCode) {
    case "userGroups.invalidFilter":
      console.log(`${error.errorCode}: a filter can only select by id. Use search for names.`);
      break;
    default:
      console.log(error?.message ?? "The server accepted it.");
  }
});
