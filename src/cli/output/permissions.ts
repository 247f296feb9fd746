// Gives a new file the owner, group and access rights of the file that it replaces.

import { spawnSync } from "node:child_process";
import { fchmodSync, fchownSync, fstatSync, futimesSync, type BigIntStats } from "node:fs";

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;
const GROUP_RIGHTS = 0o070;
const OTHERS_RIGHTS = 0o007;

interface File {
  path: string;
  descriptor: number;
}

/** Returns false if the group could not be kept. The new group then gets no more rights than everyone has. */
export function inheritPermissions(file: File, originalPath: string, original: BigIntStats): boolean {
  const [uid, gid, mode] = [original.uid, original.gid, original.mode].map(Number);
  // Only root may give a file away, but anyone may give it a group of their own.
  if (!changeOwner(file, uid, gid)) changeOwner(file, -1, gid);
  const now = fstatSync(file.descriptor);
  const keepsGroup = now.gid === gid;
  // An ACL's entry for the owning group would pass to the new group, so it is not copied then.
  if (keepsGroup) copyAttributes(originalPath, file);

  let rights = mode & 0o7777;
  if (now.uid !== uid) rights &= ~SET_USER_ID;
  if (!keepsGroup) rights &= ~(SET_GROUP_ID | GROUP_RIGHTS) | ((mode & OTHERS_RIGHTS) << 3);
  fchmodSync(file.descriptor, rights);
  return keepsGroup;
}

function changeOwner({ descriptor }: File, uid: number, gid: number): boolean {
  try {
    fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/**
 * Node can neither read nor write an ACL or an extended attribute, so GNU cp copies them. It also removes an ACL that
 * the new file got from its folder. Where there is no such cp, this does nothing.
 */
function copyAttributes(originalPath: string, { path, descriptor }: File): void {
  if (process.platform !== "linux") return;
  const { signal } = spawnSync("cp", ["--attributes-only", "--preserve=all", "--", originalPath, path], {
    stdio: "ignore",
  });
  // Ctrl+C reaches cp too, and a file without its ACL may be open to more people.
  if (signal) throw new Error(`Copying its permissions was stopped by ${signal}`);
  // That copied the time stamps too, and a changed file must look changed.
  const now = new Date();
  futimesSync(descriptor, now, now);
}
