import { posix } from "node:path";
import { ignoreReports } from "../common/diagnostic.ts";
import { lazy, own } from "../common/collections.ts";
import { joinPath, parentPath, readText, type FileTree } from "./file-tree.ts";

/** Follows the ways in which Godot names a file. */
export interface Resources {
  /** The project path of a `res://`, `uid://` or relative path written in the file `from`. */
  resolve(written: string, from: string): string | undefined;
  /** The script of a scene's root node. */
  rootScript(scene: string): string | undefined;
  /** The engine class, or else the script, of a text resource. */
  describeResource(path: string): { type?: string; script?: string };
}

const RESOURCE_TYPES: Record<string, string> = {
  ".tscn": "PackedScene",
  ".scn": "PackedScene",
  ".gd": "GDScript",
  ".gdshader": "Shader",
  ".gdshaderinc": "ShaderInclude",
  ".json": "JSON",
};
/** What Godot imports these as, unless their `.import` file says otherwise. */
const IMPORTED_TYPES: [RegExp, string][] = [
  [/\.(?:png|svg|jpe?g|webp|bmp|tga)$/i, "CompressedTexture2D"],
  [/\.(?:[to]tf|woff2?)$/i, "FontFile"],
  [/\.(?:glb|gltf|blend|fbx)$/i, "PackedScene"],
  [/\.wav$/i, "AudioStreamWAV"],
  [/\.ogg$/i, "AudioStreamOggVorbis"],
  [/\.mp3$/i, "AudioStreamMP3"],
];
const HAS_UID = /\.(?:uid|import|tscn|tres)$/;
const LARGEST_SCENE = 64 * 1024 * 1024;

export function findResources(tree: FileTree, files: string[]): Resources {
  const read = (path: string): string =>
    (tree.kind(path) === "file" && readText(tree, path, ignoreReports, LARGEST_SCENE)) || "";

  function uidsOf(paths: string[]): Map<string, string> {
    const uids = new Map<string, string>();
    for (const path of paths) {
      const text = read(path);
      const head = /\.t(?:scn|res)$/.test(path) ? text.slice(0, text.indexOf("\n")) : text;
      const uid = /uid:\/\/\w+/.exec(head)?.[0];
      if (uid && !uids.has(uid)) uids.set(uid, path.replace(/\.(?:uid|import)$/, ""));
    }
    return uids;
  }
  // Scenes can be large and many, so they are only opened for a uid that no script has.
  const scriptUids = lazy(() => uidsOf(files.filter((path) => path.endsWith(".gd.uid"))));
  const otherUids = lazy(() =>
    uidsOf(files.filter((path) => HAS_UID.test(path) && !path.endsWith(".gd.uid"))),
  );

  function resolve(written: string, from: string): string | undefined {
    if (written.startsWith("uid://")) return scriptUids().get(written) ?? otherUids().get(written);
    if (written.startsWith("res://")) return joinPath("./", written.slice("res://".length));
    return /^(?:\w+:|\/)/.test(written) ? undefined : joinPath(parentPath(from), written);
  }

  /** The script that the section starting at `header` assigns. */
  function assignedScript(path: string, text: string, header: string): string | undefined {
    const start = text.indexOf(`\n${header}`);
    if (start < 0) return undefined;
    const end = text.indexOf("\n[", start + 1);
    const section = text.slice(start, end < 0 ? undefined : end);
    const id = /^script = ExtResource\( ?"?([^")\s]+)/m.exec(section)?.[1];
    const declaration = (text.match(/^\[ext_resource .*/gm) ?? []).find(
      (line) => / id="?([^"\]\s]+)/.exec(line)?.[1] === id,
    );
    const written = id && declaration && / path="([^"]+)"/.exec(declaration)?.[1];
    return written ? resolve(written, path) : undefined;
  }

  return {
    resolve,
    rootScript: (scene) => assignedScript(scene, read(scene), "[node "),
    describeResource(path) {
      const byExtension = own(RESOURCE_TYPES, posix.extname(path));
      if (byExtension) return { type: byExtension };
      const text = read(path.endsWith(".tres") ? path : `${path}.import`);
      const type =
        /^(?:\[gd_resource )?type="(\w+)"/m.exec(text)?.[1] ??
        IMPORTED_TYPES.find(([pattern]) => pattern.test(path))?.[1];
      return { type, script: assignedScript(path, text, "[resource]") };
    },
  };
}
