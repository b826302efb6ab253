@tool
extends EditorPlugin


func _enable_plugin() -> void:
	add_autoload_singleton("Modules", "res://addons/modkit/module_registry.gd")


func _disable_plugin() -> void:
	remove_autoload_singleton("Modules")
