FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 GRAETZ_DATA_DIR=/data

COPY requirements.txt /src/
RUN pip install --requirement /src/requirements.txt
COPY . /src
RUN pip install --no-deps /src \
    && useradd --create-home graetz \
    && install --directory --owner graetz --mode 700 /data

USER graetz
WORKDIR /home/graetz
EXPOSE 8000
CMD ["gunicorn", "--config", "python:graetz.gunicorn", "--bind", "0.0.0.0:8000", "graetz.wsgi"]
