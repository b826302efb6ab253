@tool
class_name ModuleSettings
extends Resource
## The settings of the [ModuleRegistry].

## What can be logged. Combine the values with [operator int.operator |].
enum Topic {
	STATES = 1 << 0, ## Each change of a [member BaseModule.state].
	SLOW_TURNS = 1 << 1, ## Turns that take over [constant ModuleRegistry.SLOW_TURN_USEC].
}

@export_group("Scheduler", "schedule_")
## The time between two turns. At 0, modules get a turn in every frame.
@export_range(0.0, 5.0, 0.05, "or_greater", "suffix:s") var schedule_interval := 0.25

@export_group("Logging", "log_")
## Which [enum Topic]s are printed.
@export_flags("States", "Slow turns") var log_topics: int = Topic.SLOW_TURNS

@export_subgroup("Format")
## Printed before each message.
@export_enum("[modkit] ", "> ") var log_prefix := "[modkit] "
