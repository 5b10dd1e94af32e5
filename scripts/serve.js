// Serves dist/ on PORT, or on 8080 if that is free, or else on any port.
import { serve } from "./static-server.js";

const wanted = process.env.PORT;
const { url } = await (wanted ? serve("dist", "/", Number(wanted)) : serve("dist", "/", 8080).catch(() => serve("dist", "/", 0)));
console.log(`Flowshop Playground is at ${url}`);
