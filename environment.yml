# The conda route, from this folder:
#     conda env create -f environment.yml
#     conda activate hallen
#     hallen lab notebooks
name: hallen
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - numpy>=1.26.4
  - scipy>=1.11.1
  - sympy>=1.12
  - matplotlib>=3.9
  - ipywidgets>=7.7.2
  - jupyterlab>=4.5
  - scikit-rf>=1.0
  - pillow>=10.3
  - threadpoolctl>=3.5
  - openpyxl>=3.1
  - beautifulsoup4>=4.12
  - markdown-it-py>=3.0
  - nbclient>=0.8
  - nbformat>=5.9
  - nh3>=0.2.18
  - pygments>=2.16
  - loky>=3.4
  - platformdirs>=3.0
  # JupyterLab before 4.7 has ipykernel 7 run widget callbacks on another thread,
  # which corrupts matplotlib figures (jupyterlab/jupyterlab#19719).
  - ipykernel>=6.29,<7
  - pip
  - pip:
      - jupyterlab-slideshow>=0.3.4
      - math-core>=0.9,<0.10
      - -e .
