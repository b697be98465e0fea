import { importGroup } from "../support/groups.js";

await importGroup("adapters");
