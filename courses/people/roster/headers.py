"""Finds a roster's header row and tells what each column holds."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from courses.people.roster.records import Row

IDENTIFIERS = ("student_id", "username", "email", "canvas_id")

# Where a file has two headings of one kind, the earlier in its list is used.
_HEADINGS = {
    "student_id": """
        sis user id, student id, orgdefinedid, id number, student number, student no, student nr,
        student num, student id number, student code, sis id, sid, matriculation number,
        matric number, matric no, matric, registration number, registration no, reg no,
        roll number, roll no, enrolment number, enrollment number, university id, campus id,
        banner id, emplid, uin, candidate number, learner id, id no, school id, college id,
        institution id, teilnehmer-id, studenten-id, code étudiant, id étudiant, id de estudiante,
        id del estudiante, id de alumno, id do aluno, id studente, matrikelnummer, matrikelnr,
        matrikel, id-nummer, numéro d'identification, numéro d'étudiant, numéro étudiant,
        n° étudiant, no étudiant, matricule, número de id, número id, número de identificación,
        número de identificação, número de estudiante, matrícula, codice identificativo, matricola,
        studentnummer, identificatienummer, numer id, numer indeksu, nr albumu, numer albumu,
        identifikační číslo, tunnistenumero, opiskelijanumero, öğrenci no, öğrenci numarası,
        id numarası, kimlik numarası, индивидуальный номер, идентификационный номер,
        αριθμός μητρώου, 学号, 學號, 学籍番号, idナンバー, idナンバ, 학번, מספר זיהוי, رقم المعرف,
        id, user id""",
    "username": """
        sis login id, username, login id, login, login name, user login, netid, network id,
        account name, logon, uid, anmeldename, benutzername, nom d'utilisateur, identifiant,
        nombre de usuario, usuario, nome de usuário, nome de utilizador, identificação de usuário,
        nome utente, gebruikersnaam, användarnamn, brugernavn, brukernavn, käyttäjätunnus,
        nazwa użytkownika, uživatelské jméno, kullanıcı adı, логин, имя пользователя, 用户名,
        ユーザ名, ユーザー名, 아이디, user id, user""",
    "email": """
        email, email address, student email, student email address, university email,
        school email, institutional email, campus email, primary email, email id, mail,
        mail address, e-mail-adresse, mailadresse, adresse de courriel, adresse courriel, courriel,
        adresse e-mail, adresse mail, adresse électronique, dirección de correo, correo,
        correo electrónico, dirección de correo electrónico, dirección email, endereço de email,
        indirizzo email, e-mailadres, e-postadress, e-postadresse, e-post, sähköpostiosoite,
        sähköposti, adres e-mail, e-mailová adresa, e-mail cím, e-posta, e-posta adresi,
        adreça electrònica, адрес электронной почты, электронная почта, почта, електронна пошта,
        διεύθυνση ηλε.ταχυδρομείου, 电子邮件地址, 电子邮件, 电子邮箱, 邮箱, 電子郵件, 電子郵件信箱,
        メールアドレス, メール, 이메일 주소, 이메일, דוא"ל, البريد الإلكتروني,
        عنوان البريد الإلكتروني""",
    "first_name": """
        first name, first names, given name, given names, forename, forenames, first, given, fname,
        student first name, legal first name, preferred first name, preferred name, vorname,
        prénom, prénoms, primeiro nome, nome próprio, voornaam, förnamn, fornavn, etunimi, imię,
        křestní jméno, keresztnév, prenume, ad, adı, 名, 名字, שם פרטי, الاسم الأول""",
    "last_name": """
        last name, surname, family name, last, family, lname, surnames, student last name,
        student surname, legal last name, nachname, familienname, nom de famille, apellidos,
        apellido, sobrenome, apelido, cognome, cognoms, achternaam, efternamn, efternavn,
        etternavn, sukunimi, nazwisko, příjmení, vezetéknév, soyad, soyadı, фамилия, прізвище,
        επώνυμο, επίθετο, 姓, 姓氏, 성, שם משפחה, الاسم الأخير, اسم العائلة""",
    "name": """
        sortable name, student name, full name, name, student, students, display name, learner,
        participant, last name first name, last first, first name last name, first name surname,
        name vorname, vollständiger name, nom complet, nom, étudiant, nombre completo, nombre,
        nombres, estudiante, alumno, nome completo, nome, aluno, studente, naam, namn, navn, nimi,
        jméno, имя, ім'я, фио, студент, όνομα, 姓名, 氏名, 이름, 성명, שם, الاسم""",
    "status": "status, enrolment status, enrollment status, registration status",
    "suspended": "suspended",
    "availability": "availability",
    "role": "role, roles, course role, rolle, rôle, rol",
    "section": "section, sections, class section, course section",
}


def fold(text: str) -> str:
    """Text without case, accents, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return "".join(letter for letter in letters if letter.isalnum())


_FOLDED = {kind: [fold(name) for name in names.split(",")] for kind, names in _HEADINGS.items()}


@dataclass(frozen=True)
class Header:
    row: Row
    columns: dict[str, int]
    is_brightspace: bool = False
    is_delimited: bool = False

    @property
    def is_canvas(self) -> bool:
        return "canvas_id" in self.columns


def find_header(rows: Iterable[Row]) -> Header | None:
    """The first of the rows that name the most columns, one of which identifies a student."""
    headers = [_as_header(row) for row in rows]
    usable = [header for header in headers if header.columns.keys() & IDENTIFIERS]
    return max(usable, key=lambda header: len(header.columns), default=None)


def _as_header(row: Row) -> Header:
    names = [_heading(cell[:200]) for cell in row.cells]
    columns: dict[str, int] = {}
    if _is_canvas(names):
        columns["canvas_id"] = names.index("id")
    for kind, headings in _FOLDED.items():
        free = (names.index(h) for h in headings if h in names)
        column = next((index for index in free if index not in columns.values()), None)
        if column is not None:
            columns[kind] = column
    _settle_names(columns, names)
    return Header(row, columns, bool({"orgdefinedid", "endoflineindicator"} & set(names)))


def _heading(cell: str) -> str:
    if "@" in cell:
        return ""
    # A remark in brackets, as in "Email (required)", is no part of the name.
    name = fold(re.sub(r"(?<=.)[(\[].*", "", cell))
    if cell.rstrip().endswith("#") and f"{name}number" in _FOLDED["student_id"]:
        return f"{name}number"
    if re.search(r"\bSIS\b", cell):  # Canvas's two identifiers, however they are translated
        if re.search("login|anmelde|sesion|connexion|accesso|aanmeld", name):
            return "sisloginid"
        if re.search("user|benutzer|usuario|utilisateur|utente|gebruiker", name):
            return "sisuserid"
    return name


def _is_canvas(names: list[str]) -> bool:
    """Canvas's `ID` is its own number for a user, not the student's ID."""
    if "id" not in names:
        return False
    filled = [name for name in names if name]
    return bool({"sisuserid", "sisloginid"} & set(names)) or filled[:3] == [
        "student",
        "id",
        "section",
    ]


def _settle_names(columns: dict[str, int], names: list[str]) -> None:
    """Beside one half of a name, as in "Nom, Prénom", a plain "name" is the other half."""
    missing = {"first_name", "last_name"} - columns.keys()
    if "name" not in columns or len(missing) == 2:
        return
    if not missing:
        del columns["name"]
    elif names[columns["name"]] in _EITHER_HALF:
        columns[missing.pop()] = columns.pop("name")


_EITHER_HALF = {
    fold(name)
    for name in re.split(
        " ", "name nom nombre nombres nome naam namn navn nimi jméno имя ім'я όνομα 이름 שם الاسم"
    )
}
