class_name TextPreprocessor
extends BaseModule
## A module that rewrites text by the tags in it.
##
## It changes the case of words and indents new lines, for dialogue and log messages.
## [codeblock]
## print(preprocessor.process("<pa>old oak door</pa> is <up>locked</up>"))
## # OldOakDoor is LOCKED
## [/codeblock]

## The conversions behind the tags that change case.
const Cases = preload("cases.gd")

## The method of [Cases] that each tag stands for.
const CASE_TAGS: Dictionary[String, StringName] = {
	"lo": &"lower",
	"up": &"upper",
	"ca": &"camel",
	"pa": &"pascal",
	"sn": &"snake",
}

## Put before a tag's name, it keeps the tag as text: `<esc_up>` gives `<up>`.
const ESCAPE := "esc_"

## How many texts all preprocessors together have processed.
static var processed_count := 0

## How many results are remembered. The scheduler forgets them when there are more.
@export_range(0, 1024) var cache_size := 128

## Earlier results, by prefix and text.
var _cache: Dictionary[Array, String] = {}

## Finds an opening tag, all up to its closing tag, and that tag.
@onready var _pair := RegEx.create_from_string(r"(?s)<(lo|up|ca|pa|sn|nl|np)>(.*?)</\1>")


## Returns [param text] with its tags applied.
## [param prefix]: What will be printed before the text. Each `<nl>` indents by its length.
func process(text: String, prefix := "") -> String:
	processed_count += 1
	if not _cache.has([prefix, text]):
		_cache[[prefix, text]] = _expand(text, prefix)
	return _cache[[prefix, text]]


## Returns [param text] with every tag escaped, so that [method process] gives it back as it is.
## [tip]Use it on anything that a player has typed.[/tip]
static func escape(text: String) -> String:
	return RegEx.create_from_string(r"<(/?)(?=\w)").sub(text, "<${1}" + ESCAPE, true)


## Applies each pair of tags, from the inside out.
func _expand(text: String, prefix: String) -> String:
	var result := ""
	var done := 0
	for found in _pair.search_all(text):
		result += _unescape(text.substr(done, found.get_start() - done))
		result += _apply(found.get_string(1), found.get_string(2), prefix)
		done = found.get_end()
	return result + _unescape(text.substr(done))


func _apply(tag: String, content: String, prefix: String) -> String:
	if tag == "np":
		return content
	if tag == "nl":
		return "\n" + " ".repeat(prefix.length()) + _expand(content, prefix)
	return Callable(Cases, CASE_TAGS[tag]).call(_expand(content, prefix))


func _unescape(text: String) -> String:
	return text.replace("<" + ESCAPE, "<").replace("</" + ESCAPE, "</")


func _initialize() -> void:
	if not is_node_ready():
		await ready


## Forgets the results if there are more than [member cache_size].
func _schedule(_delta: float) -> void:
	if _cache.size() > cache_size:
		_cache.clear()


func _cleanup() -> void:
	_cache.clear()
