# Reads Markdown pages, and prints a line of tab-separated fields for each thing of interest.
#
#   anchor  PAGE:LINE  PAGE#ANCHOR
#   link    PAGE:LINE  TARGET
#   block   PAGE:LINE  NAME  KIND  LANGUAGE
#
# With `-v folder=FOLDER`, each fenced block is saved as FOLDER/NAME. Its first line decides its kind and name. For
# docs/guide/getting-started.md:
#
#   // triangle.c       file      getting-started/triangle.c
#   // samples/cube.c   excerpt   getting-started/ANCHOR.c, after the heading above it; a second one there is getting-started/ANCHOR-2.c
#   anything else       fragment  the same

BEGIN { OFS = "\t" }

FNR == 1 {
    page = FILENAME
    gsub(/^.*\/|\.md$/, "", page)
    anchor = "top"
    fence = ""
}

fence && $0 ~ "^ *" fence "+ *$" { fence = ""; next }
fence && FILENAME ~ /^docs\/reference\/api\// { next } # quoted from the headers by scripts/api-reference
fence { add_to_block(); next }
match($0, /^ *(```+|~~~+)/) { open_block(); next }
/^#+ / { read_heading() }
{ read_links() }

function open_block() {
    fence = substr($0, 1, RLENGTH)
    language = substr($0, RLENGTH + 1)
    gsub(/ /, "", fence)
    name = ""
}

function add_to_block() {
    if (!name) {
        name_block()
    }
    if (folder) {
        print >(folder "/" name)
    }
}

function name_block(    kind, count) {
    kind = $0 !~ /^ *\/\/ [^ ]+\.[a-z]+$/ ? "fragment" : $2 ~ /\// ? "excerpt" : "file"
    if (kind == "file") {
        name = page "/" $2
    } else {
        count = ++blocks[page, anchor, language]
        name = page "/" anchor (count > 1 ? "-" count : "") "." language
    }
    print "block", FILENAME ":" (FNR - 1), name, kind, language
    if (folder && !made[page]++) {
        system("mkdir -p '" folder "/" page "'")
    }
}

# By GitHub's rules.
function read_heading(    count) {
    anchor = tolower($0)
    gsub(/^#+ +|\]\([^)]*\)/, "", anchor)
    gsub(/[^a-z0-9_ -]/, "", anchor)
    gsub(/ /, "-", anchor)
    count = headings[page, anchor]++
    anchor = anchor (count ? "-" count : "")
    print "anchor", FILENAME ":" FNR, FILENAME "#" anchor
}

function read_links(    text) {
    text = $0
    gsub(/`[^`]*`/, "", text)
    if (text ~ /^\[[^]]+\]: /) {
        print "link", FILENAME ":" FNR, $NF
    }
    while (match(text, /\]\([^) ]+/)) {
        print "link", FILENAME ":" FNR, substr(text, RSTART + 2, RLENGTH - 2)
        text = substr(text, RSTART + RLENGTH)
    }
}
