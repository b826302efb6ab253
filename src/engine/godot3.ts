import { own } from "../common/collections.ts";

/** Classes that Godot 4 renamed, other than by adding "3D". */
const RENAMED: Record<string, string> = {
  Reference: "RefCounted",
  Spatial: "Node3D",
  SpatialMaterial: "StandardMaterial3D",
  Sprite: "Sprite2D",
  AnimatedSprite: "AnimatedSprite2D",
  KinematicBody: "CharacterBody3D",
  KinematicBody2D: "CharacterBody2D",
  Position2D: "Marker2D",
  Position3D: "Marker3D",
  Particles: "GPUParticles3D",
  Particles2D: "GPUParticles2D",
  ParticlesMaterial: "ParticleProcessMaterial",
  Quat: "Quaternion",
  Texture: "Texture2D",
  StreamTexture: "CompressedTexture2D",
  Directory: "DirAccess",
  File: "FileAccess",
  Tabs: "TabBar",
  ToolButton: "Button",
  ViewportContainer: "SubViewportContainer",
  VisualServer: "RenderingServer",
  PhysicsServer: "PhysicsServer3D",
  Physics2DServer: "PhysicsServer2D",
  Physics2DDirectBodyState: "PhysicsDirectBodyState2D",
  Physics2DDirectSpaceState: "PhysicsDirectSpaceState2D",
  VisibilityNotifier: "VisibleOnScreenNotifier3D",
  VisibilityNotifier2D: "VisibleOnScreenNotifier2D",
  VideoPlayer: "VideoStreamPlayer",
  TextureProgress: "TextureProgressBar",
  NetworkedMultiplayerENet: "ENetMultiplayerPeer",
  NetworkedMultiplayerPeer: "MultiplayerPeer",
  EditorSpatialGizmo: "EditorNode3DGizmo",
  EditorSpatialGizmoPlugin: "EditorNode3DGizmoPlugin",
  ShortCut: "Shortcut",
  PHashTranslation: "OptimizedTranslation",
  Light2D: "PointLight2D",
  LineShape2D: "WorldBoundaryShape2D",
  PlaneShape: "WorldBoundaryShape3D",
  RayShape: "SeparationRayShape3D",
  RayShape2D: "SeparationRayShape2D",
  CubeMesh: "BoxMesh",
  CubeMap: "Cubemap",
  GIProbe: "VoxelGI",
  GIProbeData: "VoxelGIData",
  BakedLightmap: "LightmapGI",
  Listener: "AudioListener3D",
  Listener2D: "AudioListener2D",
  NavigationMeshInstance: "NavigationRegion3D",
  NavigationPolygonInstance: "NavigationRegion2D",
  Navigation2DServer: "NavigationServer2D",
  VisibilityEnabler: "VisibleOnScreenEnabler3D",
  VisibilityEnabler2D: "VisibleOnScreenEnabler2D",
  AudioStreamSample: "AudioStreamWAV",
  AudioStreamOGGVorbis: "AudioStreamOggVorbis",
  GradientTexture: "GradientTexture1D",
  NoiseTexture: "NoiseTexture2D",
  TCP_Server: "TCPServer",
  StreamPeerSSL: "StreamPeerTLS",
  JavaScript: "JavaScriptBridge",
  KinematicCollision: "KinematicCollision3D",
  PoolIntArray: "PackedInt32Array",
  PoolRealArray: "PackedFloat32Array",
};

/** Classes with no counterpart in Godot 4, and their parents. */
export const GODOT_3_ONLY: Record<string, string> = {
  FuncRef: "Reference",
  GDScriptFunctionState: "Reference",
  JSONParseResult: "Reference",
  WindowDialog: "Control",
  PopupDialog: "Control",
  ClippedCamera: "Camera",
  InterpolatedCamera: "Camera",
  AnimationTreePlayer: "Node",
  ResourceInteractiveLoader: "Reference",
  WebSocketClient: "WebSocketMultiplayerPeer",
  WebSocketServer: "WebSocketMultiplayerPeer",
  NativeScript: "Script",
  VisualScript: "Script",
  ProceduralSky: "Sky",
  PanoramaSky: "Sky",
  YSort: "Node2D",
  Navigation: "Spatial",
  Navigation2D: "Node2D",
  ImmediateGeometry: "GeometryInstance",
  DynamicFont: "Font",
  DynamicFontData: "Resource",
  BitmapFont: "Font",
  OpenSimplexNoise: "Resource",
  SceneTreeTween: "Reference",
};

export function godot4Name(name: string, exists: (name: string) => boolean): string {
  const renamed = own(RENAMED, name) ?? name.replace(/^Pool/, "Packed").replace(/^ARVR/, "XR");
  return exists(renamed) ? renamed : `${renamed}3D`;
}

/** The name in Godot 3 of a class that the index gives as another's parent or as a type. */
export function godot3Name(name: string): string {
  if (
    [
      "Button",
      "Sprite3D",
      "AnimatedSprite3D",
      "SpriteBase3D",
      "Label3D",
      "AudioStreamPlayer3D",
      "Curve3D",
    ].includes(name)
  )
    return name;
  return (
    Object.keys(RENAMED).find((old) => RENAMED[old] === name) ??
    name.replace(/3D$/, "").replace(/^Packed(?=\w+Array$)/, "Pool")
  );
}
