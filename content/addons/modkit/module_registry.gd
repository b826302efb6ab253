class_name ModuleRegistry
extends Node
## Registers modules, runs their scheduler and shuts them down safely.
##
## This is the autoload [code]Modules[/code]. Hand it a [BaseModule] with [method register], and it
## takes the module through its whole life:
## 1. It awaits [method BaseModule._initialize].
## 2. It calls [method BaseModule._schedule] at the pace that [member settings] gives.
## 3. It awaits [method BaseModule._cleanup] in [method shutdown].
##
## [codeblocks]
## [gdscript]
## Modules.register(TextPreprocessor.new())
## await Modules.wait_until_initialized()
## [/gdscript]
## [csharp]
## var modules = GetNode("/root/Modules");
## modules.Call("register", module);
## [/csharp]
## [/codeblocks]
##
## [b]Warning:[/b] [method SceneTree.quit] ends the game at once. Call [method shutdown] instead,
## so that every module can save its work.
##
## @tutorial(Writing a custom module): res://docs/guides/custom-module.md
## @tutorial(Autoloads in Godot): $DOCS_URL/tutorials/scripting/singletons_autoload.html

## Emitted when [param module] has finished initialising.
signal module_initialized(module: BaseModule)

## Emitted when no registered module is left to initialise.
signal all_initialized

## Emitted before the first module is cleaned up.
## @param exit_code What the process will return.
signal shutting_down(exit_code: int)

## How long one turn may take before a warning is printed, in microseconds.
const SLOW_TURN_USEC := 8_000

## The pace of the scheduler, and what is logged.
@export var settings := ModuleSettings.new()

## Whether [method shutdown] has begun. No module can be registered after that.
var is_shutting_down := false:
	get:
		return _exit_code >= 0

## What is known of each module, by [member BaseModule.id], in the order of registration.
var _entries: Dictionary[StringName, Entry] = {}

var _exit_code := -1
var _elapsed := 0.0


## What the registry knows of one module.
class Entry:
	## The module itself.
	var module: BaseModule
	## How many turns it has had.
	var turns := 0

	## Starts the record of a module.
	func _init(registered: BaseModule) -> void:
		module = registered


func _ready() -> void:
	get_tree().auto_accept_quit = false


func _notification(what: int) -> void:
	if what == NOTIFICATION_WM_CLOSE_REQUEST:
		shutdown()


func _process(delta: float) -> void:
	_elapsed += delta
	if _elapsed >= settings.schedule_interval and not is_shutting_down:
		_run_scheduler(_elapsed)
		_elapsed = 0.0


## Adds a module and starts to initialise it.
## @param module A module that is not in the scene tree yet.
## @return [constant OK]; [constant ERR_ALREADY_EXISTS] if its [member BaseModule.id] is taken;
## or [constant ERR_UNAVAILABLE] during a shutdown.
func register(module: BaseModule) -> Error:
	if is_shutting_down:
		return ERR_UNAVAILABLE
	if _entries.has(module.id):
		return ERR_ALREADY_EXISTS
	_entries[module.id] = Entry.new(module)
	add_child(module)
	_start(module)
	return OK


## Calls [method register] for each of the [param modules].
## @since v2-beta1
func register_all(...modules: Array) -> void:
	for module: BaseModule in modules:
		register(module)


## Returns what is known of the module with this [param id], or `null` if there is none.
func find(id: StringName) -> Entry:
	return _entries.get(id)


## Returns the module with this [param id].
## @deprecated: Use [method find], which also tells how many turns the module has had.
func get_module(id: StringName) -> BaseModule:
	return find(id).module if find(id) else null


## Returns once every registered module is initialised. Call it with `await`.
func wait_until_initialized() -> void:
	if _is_any_starting():
		await all_initialized


## Cleans up every module, the newest first, and then quits.
## A second call does nothing.
## [param exit_code]: What the process returns, from 0 to 125.
func shutdown(exit_code := 0) -> void:
	if is_shutting_down:
		return
	_exit_code = clampi(exit_code, 0, 125)
	shutting_down.emit(_exit_code)
	await wait_until_initialized()
	var entries := _entries.values()
	entries.reverse()
	for entry: Entry in entries:
		await entry.module._cleanup()
		_set_state(entry.module, BaseModule.State.STOPPED)
	get_tree().quit(_exit_code)


## Lets the server shut a client down.
## @experimental: It may come to take a reason.
@rpc("authority", "call_local", "reliable")
func request_shutdown() -> void:
	shutdown()


## Gives each running module one turn.
func _run_scheduler(delta: float) -> void:
	for entry: Entry in _entries.values():
		if entry.module.state != BaseModule.State.RUNNING or entry.module.paused:
			continue
		var started := Time.get_ticks_usec()
		entry.module._schedule(delta)
		entry.turns += 1
		if Time.get_ticks_usec() - started > SLOW_TURN_USEC:
			_log(ModuleSettings.Topic.SLOW_TURNS, "%s took a slow turn" % entry.module.id)


func _start(module: BaseModule) -> void:
	_set_state(module, BaseModule.State.STARTING)
	await module._initialize()
	_set_state(module, BaseModule.State.RUNNING)
	module_initialized.emit(module)
	if not _is_any_starting():
		all_initialized.emit()


func _is_any_starting() -> bool:
	return _entries.values().any(
		func(entry: Entry) -> bool: return entry.module.state == BaseModule.State.STARTING
	)


func _set_state(module: BaseModule, state: BaseModule.State) -> void:
	module.state = state
	_log(ModuleSettings.Topic.STATES, "%s is %s" % [module.id, BaseModule.State.find_key(state)])


func _log(topic: ModuleSettings.Topic, message: String) -> void:
	if settings.log_topics & topic:
		print(settings.log_prefix, message)
