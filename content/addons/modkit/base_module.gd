@abstract
@icon("icons/module.svg")
class_name BaseModule
extends Node
## The base of every module.
##
## Extend it, implement [method _initialize], and pass an instance to [method Modules.register].
## [codeblock]
## class_name Clock
## extends BaseModule
##
## func _initialize() -> void:
##     print("Started at ", Time.get_time_string_from_system())
## [/codeblock]
## [note]A module needs no [method Node._process]: the registry calls [method _schedule].[/note]
##
## @tutorial: res://docs/guides/custom-module.md

## Emitted when [member state] changes.
signal state_changed(state: State)

## The stages of a module's life, in order.
enum State {
	CREATED, ## Not registered yet.
	STARTING, ## [method _initialize] has not returned.
	RUNNING, ## It gets turns from the scheduler.
	STOPPED, ## [method _cleanup] has returned.
}

## While [code]true[/code], the scheduler skips this module.
@export var paused := false

## The name under which [method Modules.find] knows the module.
var id: StringName

## Where the module is in its life. Only the registry changes it.
var state := State.CREATED:
	set(value):
		state = value
		state_changed.emit(value)


## Creates a module.
## @param module_id Its [member id]. If it is empty, the module's `class_name` is used.
func _init(module_id := &"") -> void:
	id = module_id if module_id else get_script().get_global_name()


## Prepares the module. It may `await`; the module gets no turn until it returns.
@abstract func _initialize() -> void


## Does the module's regular work.
## @param _delta The seconds since its last turn.
## @virtual
func _schedule(_delta: float) -> void:
	pass


## Releases what the module holds, before the game quits. It may `await`.
func _cleanup() -> void:
	pass
