import codecs
import csv
import datetime
import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from courses.people.roster import RosterError, read_roster
from problems import limits

SAMPLES = Path(__file__).parents[2] / "data" / "rosters"
PLAIN = (SAMPLES / "plain.csv").read_text("utf-8")
CLASS = [
    ("Student", "One", "0070001", "student1", "student1@example.edu"),
    ("Élève", "Deuxième", "0070002", "student2", "student2@example.edu"),
    ("Schüler", "Größe Drei", "0070003", "student3", "student3@example.edu"),
]


def read(data, encoding=""):
    roster = read_roster(data.encode() if isinstance(data, str) else data, encoding)
    return [tuple(student.to_data().values()) for student in roster.students]


def refusal(data, encoding=""):
    with pytest.raises(RosterError) as caught:
        read(data, encoding)
    return str(caught.value)


def workbook(rows, formats=(), cover=False):
    book = Workbook()
    sheet = book.create_sheet("Class") if cover else book.active
    for row in rows:
        sheet.append(row)
    for cell, number_format in formats:
        sheet[cell].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "has_username", "has_email"),
    [
        ("plain", True, True),
        ("canvas", True, False),
        ("moodle", False, True),
        ("blackboard", True, False),
        ("brightspace", True, True),
    ],
)
def test_each_export_gives_its_students_and_nobody_else(name, has_username, has_email):
    expected = [(*s[:3], s[3] * has_username, s[4] * has_email) for s in CLASS]
    text = (SAMPLES / f"{name}.csv").read_text("utf-8")
    rows = list(csv.reader(io.StringIO(text)))
    tabbed = "\r\n".join("\t".join(row) for row in rows)
    for data in (text, tabbed.encode("utf-16"), workbook(rows, cover=True)):
        assert read(data) == expected


def test_the_canvas_id_is_not_taken_for_a_student_id():
    (student,) = read_roster(b'Student,ID,Section\n"One, Student",9001,A\n').students
    assert (student.student_id, student.canvas_id, student.section) == ("", "9001", "A")


def test_a_translated_canvas_export_loses_its_label_row_and_test_student():
    text = (SAMPLES / "canvas.csv").read_text("utf-8")
    text = text.replace("Points Possible", "Mögliche Punkte").replace("Student, Test", "Prueba")
    assert len(read(text)) == 3


@pytest.mark.parametrize(
    "header",
    [
        "Student;ID;SIS-Benutzer-ID;SIS-Anmelde-ID;Abschnitt",
        "Estudiante;ID;ID de usuario de SIS;ID de inicio de sesión de SIS;Sección",
    ],
)
def test_canvas_is_known_by_its_translated_identifiers(header):
    text = f"{header}\n    Puntos posibles;;;;\nOne, Student;9001;007;student1;A"
    assert read(text) == [("Student", "One", "007", "student1", "")]


def test_a_numbered_student_whose_surname_is_test_is_kept():
    text = 'Student,ID,SIS User ID,Section\n"Test, Student",1,007,A\n"Student, Test",2,,A'
    assert read(text) == [("Student", "Test", "007", "", "")]


@pytest.mark.parametrize(
    ("heading", "present", "gone"),
    [("Status", "Enrolled", "Dropped"), ("Suspended", "", "Yes"), ("Availability", "Yes", "No")],
)
def test_a_student_who_seems_to_have_left_is_read_and_pointed_out(heading, present, gone):
    roster = read_roster(f"ID,{heading}\n1,{present}\n2,{gone}".encode())
    assert len(roster.students) == 2
    assert [note[:5] for note in roster.notes] == ["Row 3"]


def test_an_unknown_column_of_ids_is_pointed_out():
    (note,) = read_roster(b"Email,PennID,Year\nstudent1@example.edu,007,2").notes
    assert "'PennID' was not read" in note


@pytest.mark.parametrize(
    "header",
    [
        "FIRST_NAME,LAST_NAME,STUDENT_ID,USER NAME,E-MAIL",
        " Given name , Surname ,Student No.,Login,Email (required)",
        "Vorname,Nachname,ID-Nummer,Anmeldename,E-Mail-Adresse",
        "Vorname,Name,Matrikelnummer,Benutzername,Mail",
        "Prénom,Nom,Numéro d’identification,Nom d’utilisateur,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Nombre de usuario,Dirección de correo",
        "Vorname,Nachname,Teilnehmer-ID,Benutzername,E-Mail",
        "First,Last,Student #,NetID,Email",
        "Имя,Фамилия,Индивидуальный номер,Логин,Адрес электронной почты",
        "名,姓,学籍番号,ユーザ名,メールアドレス",
    ],
)
def test_headings_are_known_in_other_spellings_and_languages(header):
    assert read("\n".join([header, *PLAIN.splitlines()[1:]])) == CLASS


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [
        ("One, Student", "Student", "One"),
        ("Student Number One", "Student Number", "One"),
        ("Student van der Een", "Student", "van der Een"),
        ("One, Jr., Student", "Student", "One, Jr."),
        ("Student One, Jr.", "Student", "One, Jr."),
        ("学生一", "", "学生一"),
        ("'t Een, Student", "Student", "'t Een"),
        ("Null, Total", "Total", "Null"),
    ],
)
def test_a_whole_name_is_split(name, first, last):
    assert read(f'Name,ID\n"{name}",1') == [(first, last, "1", "", "")]


@pytest.mark.parametrize("cell", ["007", '="007"', '"=""007"""', "'007", " 007\u00a0", "007.0"])
def test_leading_zeros_survive_every_guard(cell):
    assert read(f"Student ID,Last name\n{cell},One")[0][2] == "007"


def test_workbook_numbers_read_as_they_are_shown():
    rows = [["ID"], [7], [8.0], [123456789012], [9], [12345], ['="0010"']]
    formats = [("A2", "00000"), ("A4", "0.00E+00"), ("A5", '"S"000'), ("A6", "000\\-0000")]
    ids = [student[2] for student in read(workbook(rows, formats))]
    assert ids == ["00007", "8", "123456789012", "S009", "001-2345", "0010"]


@pytest.mark.parametrize("value", [1234567890123456789, datetime.date(2026, 1, 2), "#REF!", "=B9"])
def test_a_workbook_id_that_is_lost_is_refused_with_its_row(value):
    assert refusal(workbook([["ID"], [1], [], [value]])).startswith("Row 4: the student ID")


def test_a_second_sheet_of_students_is_pointed_out():
    book = Workbook()
    for sheet in (book.active, book.create_sheet("Evening")):
        sheet.append(["ID"])
        sheet.append([1])
    book.save(file := io.BytesIO())
    assert "'Evening'" in read_roster(file.getvalue()).notes[0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Student,Four,1.23E+08,,", "rounded number"),
        ('Student,Four,"1,23457E+11",,', "rounded number"),
        ("Student,Four,4,,student4(at)example.edu", "not a valid address"),
        ("Student,Four,,,", "has no student ID, username or email"),
        ("Student,Four,0070001,,", "also in row 2"),
        ("Student,Four,4,,STUDENT2@example.edu", "also in row 3"),
        ("Student,Four,Jr.,4,student4,student4@example.edu", "6 cells"),
        ('Student,"Four,4,,\nStudent,Five,5,,', "quotation mark"),
        ("Stud\ufffdnt,Four,4,,", "damaged"),
        ("Stud\x00ent,Four,4,,", "U+0000"),
        (f"Student,{'x' * 151},4,,", "longer than 150"),
    ],
)
def test_a_fault_is_refused_with_its_row_and_cause(row, cause):
    message = refusal(f"{PLAIN}\n{row}\n")
    assert message.startswith("Row 6")
    assert cause in message


def test_every_faulty_row_is_named_at_once():
    lines = refusal("Email\nfirst\nstudent1@example.edu\nthird").splitlines()
    assert [line[:5] for line in lines] == ["Row 2", "Row 4"]


def test_repeats_and_footers_are_skipped_and_noted():
    header, first, *_ = PLAIN.splitlines()
    roster = read_roster(f"{PLAIN}{header}\n{first}\nTotal: 3 students\n".encode())
    assert len(roster.students) == 3
    assert [note[:5] for note in roster.notes] == ["Row 6", "Row 7"]


def test_staff_in_a_list_of_participants_are_not_students():
    assert read("Username,Role\ninstructor,Teacher\nstudent1,Student") == [
        ("", "", "", "student1", "")
    ]


def test_a_bare_list_of_addresses_needs_no_header():
    assert [s[4] for s in read("student1@example.edu\nstudent2@example.edu\n")] == [
        s[4] for s in CLASS[:2]
    ]


def test_a_table_pasted_into_one_column_is_split():
    assert read(workbook([[line] for line in PLAIN.splitlines()])) == CLASS


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "Élève Première, Schüler Größe, Niño Año, Sønderjysk Lærling"),
        ("mac-roman", "Élève Première, Schüler Größe"),
        ("cp850", "Élève Première, Schüler Größe"),
        ("cp1250", "Uczeń Piąty, Słuchacz Szósty, Žák Třetí"),
        ("cp1254", "Öğrenci Altı, Öğrenci Beş, Yazılı Sınav"),
        ("cp1251", "Студент Первый, Студентка Вторая"),
        ("koi8-r", "Студент Первый, Студентка Вторая"),
        ("cp1253", "Φοιτητής Ένας, Φοιτήτρια Δύο"),
        ("cp932", "学生 一番, がくせい 二番"),
    ],
)
def test_a_code_page_is_inferred_and_announced(encoding, names):
    rows = [f"{name},{number}" for number, name in enumerate(names.split(", "))]
    roster = read_roster("\n".join(["Name,ID", *rows]).encode(encoding))
    assert ", ".join(student.name for student in roster.students) == names
    assert "was read as" in roster.notes[0]


def test_an_unclear_code_page_is_asked_for():
    data = "Name,ID\nElső Hallgató,1".encode("cp1250")
    assert "--encoding" in refusal(data)
    assert read(data, "cp1250")[0][0] == "Első"
    assert "not a known encoding" in refusal(data, "cp9999")
    assert "Row 2 is not valid ascii" in refusal(data, "ascii")


def test_a_row_in_another_encoding_is_named():
    assert "row 5" in refusal(PLAIN.encode() + "Élève,Quatre,4,,".encode("cp1252"))


def zipped(name, content):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" \n\n", "empty"),
        (lambda: "Name,Email\n", "no students"),
        (lambda: "Colour,Shape\nred,round", "No header row"),
        (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a CSV file"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1", "old xls"),
        (lambda: zipped("word/document.xml", "text"), "not a CSV file"),
        (lambda: workbook([["ID"], [1]])[:900], "damaged"),
        (lambda: zipped("xl/a.xml", bytes(limits.ROSTER_UNPACKED_BYTES + 1)), "unpacks to more"),
        (lambda: b"x" * (limits.ROSTER_BYTES + 1), "larger than"),
        (lambda: "ID\n" + "\n".join(map(str, range(limits.ROSTER_STUDENTS + 1))), "more than"),
    ],
)
def test_a_file_that_is_no_roster_is_refused_with_the_cause(make, cause):
    assert cause in refusal(make())


NAMES = st.builds(
    lambda first, middle: f"{first}{' '.join(middle.split())}a",
    st.sampled_from("AÉŁЖ学"),
    st.text("anéßж生,;|\"'- ", max_size=8),
)
ENCODINGS = [
    ("utf-8", b""),
    ("utf-8", codecs.BOM_UTF8),
    *((f"utf-{bits}-{end}", b"") for bits in (16, 32) for end in ("le", "be")),
    *((f"utf-{bits}", b"") for bits in (16, 32)),
]


@settings(max_examples=60)
@given(
    names=st.lists(st.tuples(NAMES, NAMES), min_size=1, max_size=4),
    order=st.permutations(range(5)),
    separator=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(ENCODINGS),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    above=st.sampled_from(["", "sep={s}{e}", "Class list, term 1; draft{e}{e}", "{s}{s}{e}"]),
    gaps=st.booleans(),
)
def test_however_it_is_saved_a_roster_reads_the_same(
    names, order, separator, encoding, ending, quoting, above, gaps
):
    students = [(*name, f"00{n}", f"s{n}", f"s{n}@example.edu") for n, name in enumerate(names)]
    text = io.StringIO(newline="")
    text.write(above.format(s=separator, e=ending))
    writer = csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting)
    for row in [PLAIN.splitlines()[0].split(","), *students]:
        writer.writerow([row[column] for column in order])
        if gaps:
            writer.writerow([""] * 5)
    assert read(encoding[1] + text.getvalue().encode(encoding[0])) == students


@settings(max_examples=150)
@given(
    start=st.sampled_from(
        [b"", b"PK\x03\x04", codecs.BOM_UTF16_LE, b"Name,ID,Email\n", PLAIN.encode()]
    ),
    rest=st.binary(max_size=60) | st.text(',;"\n\r=@#é1a ', max_size=40).map(str.encode),
)
def test_any_bytes_give_identified_students_or_a_refusal(start, rest):
    try:
        students = read(start + rest)
    except RosterError as error:
        assert all(fault.endswith(".") for fault in error.faults)
    else:
        assert students and all(any(student[2:]) for student in students)
