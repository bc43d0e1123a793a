"""Mark the files that a whole class handed in.

The data flows one way. `folders` lists the files and unpacks zip archives. `students` decides
whose each file is, from `layout`, `downloads` and `structure`, and `identifying` finds each
student on the `class_list`. `marks` checks each student's files, and `grading` gives the mark and
the feedback. `spreadsheet` writes the rows and the summary, and `gradebook` writes the files for
Moodle and Canvas.

May import the physics, the modules at the top of `homework`, `reading` and `diagnosing`.
"""
