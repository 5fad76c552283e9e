// Keeps a page and its data of one build. Pages name values by their rows' positions, and so do the data
// files among themselves, so a page from the browser's cache must never be given another build's data.
// The build's manifest lists its pages' stamps and its files' checksums (see site/manifest.py).

/** The top of the site. It is found from this file's address, so the site works under any sub-path. */
export const root = new URL("../../../../", import.meta.url);

const CRC_OF_BYTE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_OF_BYTE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

async function fetched(name, cache) {
  const response = await fetch(new URL(name, root), { cache });
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response;
}

/** The checksums of this page's build, by address. A page of another build is loaded anew, once. */
async function ownChecksums() {
  const { stamps, checksums } = await (await fetched("assets/manifest.json", "no-store")).json();
  if (stamps.includes(document.querySelector("meta[name=railbook-stamp]").content)) return checksums;
  if (performance.getEntriesByType("navigation")[0]?.type === "reload") {
    throw new Error("This page and the site's data are of different builds.");
  }
  // A reload alone may keep the cached page, where a site went back to files with older dates.
  await fetch(location.href, { cache: "reload" });
  location.reload();
  return new Promise(() => {});
}

let checksums = ownChecksums();
checksums.catch(showFailure);

/** The bytes of a file under assets/, such as "assets/data/search.json", as this page's build wrote it. */
export async function loadFile(name) {
  try {
    checksums = checksums.catch(ownChecksums);
    const expected = (await checksums)[name];
    for (const cache of ["no-cache", "reload"]) {
      const bytes = new Uint8Array(await (await fetched(name, cache)).arrayBuffer());
      if (crc32(bytes) === expected) return bytes;
    }
    throw new Error(`${name} is damaged, or of another build than this page.`);
  } catch (error) {
    showFailure();
    throw error;
  }
}

function showFailure() {
  const notice = document.getElementById("load-failed");
  notice.hidden = false;
  notice.scrollIntoView({ block: "center" });
}

// After an upgrade, the scripts that a page imports only when they are needed are no longer on the server.
addEventListener("unhandledrejection", () => fetched(import.meta.url, "no-store").catch(showFailure));
