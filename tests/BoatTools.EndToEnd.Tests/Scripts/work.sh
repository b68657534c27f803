# The tool behind each task of the scripts: $1 is the task, and $2 the build's own flag. A test may add $1.sh.
echo "$1" >> trace
echo "$1 runs a tool"
if [ -e "$1.sh" ]; then . "./$1.sh"; fi
