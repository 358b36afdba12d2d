import { createUserGroupsClient, type UserGroup } from "../src/index.js";
import { withInstance } from "./instance.js";

await withInstance(async (options) => {
  // With no options, the client reads the TULIP_* environment variables.
  const client = createUserGroupsClient(options);

  const groups: UserGroup[] = [];
  for await (const page of client.paginate({ limit: 100 }).pages()) {
    groups.push(...page.items);
    console.log(`Read ${groups.length} of ${page.count ?? "?"} groups`);
  }
  console.table(groups.slice(0, 8), ["id", "name", "assignedUsersCount"]);
  console.log(`${groups.length} groups in all.\n`);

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
