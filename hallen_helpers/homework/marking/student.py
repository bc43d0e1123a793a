"""One row of the marks: a student and that student's files."""

from dataclasses import dataclass, field

from .downloads import DownloadName
from .folders import File
from .matching import ListedStudent
from .names import id_form, looks_like_id, possible_ids, stem

HOW_TO_SETTLE = (
    "Add `--student-is folder` if each folder is one student's, or `--student-is file` if each "
    'results file is, or a pattern such as `--layout "{group}/{student}"`.'
)


@dataclass(eq=False)
class Student:
    """One student's files.

    Attributes
    ----------
    name : what the student is called in the spreadsheet.
    location : the student's folder or first file, as the user knows it; "" if there is none.
    files : everything that the student handed in.
    own_names : the names that may contain the student's ID. The most trustworthy is first.
    download : the name that a course-management system gave to the work, if one did.
    attempt_times : for each file's location, when it was handed in, if that is known.
    listed : the student's line of the class list, if it was found.
    shared_parts : parts of names that the whole class has, such as the code of the course.
    notes : why it is not certain whose work this is.
    is_confirmed : whether the lecturer, a system or the list says that the files are one student's.
    is_among_listed : whether this is a folder, and one of the folders there is on the class list.
    is_unclear : whether the folders can be read in another way.
    """

    name: str
    location: str = ""
    files: list[File] = field(default_factory=list)
    own_names: list[str] = field(default_factory=list)
    download: DownloadName | None = None
    attempt_times: dict[str, str] = field(default_factory=dict)
    listed: ListedStudent | None = None
    shared_parts: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    is_confirmed: bool = False
    is_among_listed: bool = False
    is_unclear: bool = False

    @property
    def is_assumed(self) -> bool:
        """Whether only the structure of the folders joins files of different names in this row."""
        names = {stem(file.name) for file in self.files if file.is_work}
        return len(names) > 1 and not self.is_confirmed

    def candidate_ids(self) -> list[str]:
        """Return the parts of the student's names that may be the ID, the most likely first."""
        own, *inner = (
            [part for part in possible_ids(name) if part not in self.shared_parts]
            for name in self.own_names
        )
        own += self.download.spellings() if self.download else []
        # In the folder of S1002, a file called S1001.mat does not change whose work it is.
        forms = {id_form(part) for part in own if looks_like_id(part)}
        others = [x for parts in inner if not forms & set(map(id_form, parts)) for x in parts]
        return sorted(dict.fromkeys(own + others), key=lambda part: not looks_like_id(part))

    def note_unclear(self, how_it_was_read: str) -> None:
        """Record, once, that the files of this row could be divided in another way."""
        if not self.is_unclear:
            self.is_unclear = True
            self.notes.append(f"{how_it_was_read} {HOW_TO_SETTLE}")
