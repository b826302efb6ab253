## The case conversions of the [TextPreprocessor].
##
## This script has no [code]class_name[/code]; reach it through [constant TextPreprocessor.Cases].
## [table=2]
## [cell][method camel][/cell][cell]oldOakDoor[/cell]
## [cell][method pascal][/cell][cell]OldOakDoor[/cell]
## [cell][method snake][/cell][cell]old_oak_door[/cell]
## [/table]


## See [method String.to_lower].
static func lower(text: String) -> String:
	return text.to_lower()


## See [method String.to_upper].
static func upper(text: String) -> String:
	return text.to_upper()


## See [method String.to_camel_case].
static func camel(text: String) -> String:
	return text.to_camel_case()


## See [method String.to_pascal_case].
static func pascal(text: String) -> String:
	return text.to_pascal_case()


## See [method String.to_snake_case].
static func snake(text: String) -> String:
	return text.to_snake_case()
