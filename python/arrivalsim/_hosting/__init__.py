"""The processes that serve one call.

    caller ── watcher ── engine ── workers

The watcher is a fresh interpreter with no threads, which sees to it that no process is left. The engine runs
the command, and forks the workers. The caller reads events from a pipe, each a list as Python writes
it on a line, and these files from the call's scratch folder. Every call pays for what these modules import.

Inside `keep_warm`, watchers are forked from a resident process in place of being started afresh. An
environment has one process, which `episodes` serves.
"""

# A command's exit statuses.
DONE, FAILED, BAD_INPUT, NO_ANSWER = range(4)

# The command's words, each policy's name and pickle, and whether the caller keeps the results.
JOB_FILE = "job.marshal"
# The study's JSON, and what the command printed.
ANSWER_FILE = "answer.json"
TEXT_FILE = "answer.txt"
# With a process's number, the file of a policy's exception. Its name is the `thrown` of the engine's error.
FAILURE_MARK = "policy-failure-"
