% Writes the octave_* files beside it. Run in this folder: octave-cli make_octave_files.m
% The committed ones come from GNU Octave 7.3.0. Later releases must still read them, so
% add new files and leave these as they are.
save_header_format_string('# Created by Octave');
solutions = fullfile(fileparts(mfilename('fullpath')), '..', '..', 'notebooks', 'solutions');
programs = {fileread(fullfile(solutions, 'exercise_2.m')), fileread(fullfile(solutions, 'exercise_4.m'))};
clear solutions
programs = strrep(programs, "save('results.mat'", "%");

eval(programs{1});
save('octave_exercise_2.txt', 'a', 'h', 'f', 'N', 'G', 'z', 'A', 'B', 'C', 'D', 'S', 'xi0', 'I', 'Zin');

eval(strrep(programs{2}, "U + U.'", "U + U'"));
save('-v7', 'octave_conjugated.mat', 'a', 'h', 'f', 'N', 'z', 'A', 'B', 'C', 'D', 'S', 'xi0', 'I', 'Zin');

% A cluttered workspace: a handle that captured an old radius, a struct with a field called I.
a = 1; stale = @() a;
eval(programs{2});
clear programs G
notes = {'Exercise 4', [1 2 3], struct('h', 3)};
old.I = ones(9, 1); old.N = 5;
zm = (0.5:N)*dz - h; z = linspace(-h, h, 200);
done = true; E = eye(3); count = int32(9); i = 9; j = 9;
save('octave_default.txt');
save('-zip', 'octave_zip.gz');
clear K R stale
save('-v6', 'octave_v6.mat');
save('-v7', 'octave_v7.mat');
save('-binary', 'octave_binary.bin', 'I');
save('-hdf5', 'octave_hdf5.h5', 'I');
save('-v4', 'octave_v4.mat', 'I');
save('-ascii', 'octave_ascii.txt', 'I');

csvwrite('octave_csvwrite.csv', I);
dlmwrite('octave_dlmwrite.csv', [real(I(:)) imag(I(:))], 'precision', 15);
file = fopen('octave_display.txt', 'w'); fputs(file, evalc('I')); fclose(file);
file = fopen('octave_display_row.txt', 'w'); fputs(file, evalc('I.''')); fclose(file);
